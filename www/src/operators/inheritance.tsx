// A crossover in the model's own representation, in the picture that suits it.

import type { InheritanceTrace } from 'atoll-csp';
import { figuresOf, mainTour } from '../parts/figures';
import { session } from '../session/session';
import { InheritedEdges } from './inherited-edges';
import { InheritedOrders } from './inherited-orders';
import { InheritedPlaces } from './inherited-places';

export function Inheritance({ trace }: { trace: InheritanceTrace }) {
  const [problem, representation] = [session.problem.value, session.run.settings.value?.representation];
  const [tour, resources] = [mainTour(problem), figuresOf(problem, 'resource')];
  if (tour && (representation === 'tour' || representation === 'routes'))
    return <InheritedEdges trace={trace} tour={tour} />;
  if (representation === 'schedule' && resources.length > 0)
    return <InheritedOrders trace={trace} resources={resources} />;
  return <InheritedPlaces trace={trace} noun={representation === 'permutation' ? 'places' : 'values'} />;
}
