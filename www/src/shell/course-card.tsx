// The card that shows the course of a run: its curve, or its tree while backtracking is stepped through.

import { Help } from '../parts/help';
import { session } from '../session/session';
import { Curve, SearchTree } from './views';

export function CourseCard() {
  const hasTree = session.stepper.walk.value?.hasTree.value;
  return (
    <section class="card curve" aria-label={hasTree ? 'Search tree' : 'Anytime curve'}>
      {hasTree ? <Help topic="view:tree" label="Search tree" /> : <Help topic="view:curve" label="Anytime curve" />}
      {hasTree ? <SearchTree /> : <Curve />}
    </section>
  );
}
