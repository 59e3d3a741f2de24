// A crossover gene by gene: whose place each item of a permutation took, or whose start a task on no resource.

import type { InheritanceTrace } from 'atoll-csp';
import { formatGene, isComputed, nameOf } from '../parts/genes';
import { range } from '../ui/small-controls';
import { membersOf, NAMES, Tally } from './family';
import { GeneTable, Row } from './gene-table';
import { originOf } from './origins';

const CHOICES = { shared: 'both', first: 'A', second: 'B', new: 'new' };

export function InheritedPlaces({ trace, noun }: { trace: InheritanceTrace; noun: string }) {
  const { parents, child, critical } = trace;
  const genes = range(0, child.genes.length).filter((variable) => !isComputed(variable));
  const gave = (parent: number, variable: number) => parents[parent].genes[variable] === child.genes[variable];
  const origin = (variable: number) => originOf(gave(0, variable), gave(1, variable));

  function source(member: number, variable: number): number | null {
    if (origin(variable) === 'shared') return null;
    return (member < 2 ? [member] : [0, 1]).find((parent) => gave(parent, variable)) ?? null;
  }

  function explain(variable: number): string {
    const [a, b, own] = membersOf(trace).map((member) => formatGene(variable, member.genes[variable]));
    return `${nameOf(variable)} was ${a} in parent A and ${b} in parent B, and is ${own} in the child.`;
  }

  const rows = (variables: number[]) => (
    <tbody>
      {membersOf(trace).map((individual, member) => (
        <Row
          key={NAMES[member]}
          name={NAMES[member]}
          individual={individual}
          variables={variables}
          source={(variable) => source(member, variable)}
        />
      ))}
      <tr class="reasons">
        <th scope="row">From</th>
        {variables.map((variable) => (
          <td key={variable}>
            <strong>{CHOICES[origin(variable)]}</strong> {critical[2].includes(variable) && 'critical'}
          </td>
        ))}
      </tr>
    </tbody>
  );
  return (
    <div class="operator-parts">
      <Tally of={noun} origins={genes.map(origin)} mark={() => 'bar'} />
      <GeneTable
        label="Genes of the parents and the child"
        columns={genes}
        genes={child.genes}
        rows={rows}
        explain={explain}
      />
    </div>
  );
}
