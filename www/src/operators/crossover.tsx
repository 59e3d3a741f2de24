// A crossover gene by gene: the parents, what the child took and why, and the same parents cut at one point.

import type { CrossoverTrace } from 'atoll-csp';
import { formatGene, nameOf } from '../parts/genes';
import { counted, formatNumber } from '../ui/format';
import { range } from '../ui/small-controls';
import { GeneTable, letter, Row } from './gene-table';
import { REASONS } from './reasons';

/** Beyond so many parents, the table leaves the rest out. */
const MOST_PARENTS = 6;

function explain({ child, choices, rule }: CrossoverTrace, variable: number) {
  const { parent, reason } = choices[variable];
  const origin = parent === null ? 'was chosen' : `comes from parent ${letter(parent)},`;
  const given = rule?.names.map((name, at) => `${name} = ${rule.values[variable][at]}`).join(', ');
  const why = given ? `${REASONS[reason].clause} with ${given}` : REASONS[reason].clause;
  return `${nameOf(variable)} = ${formatGene(variable, child.genes[variable])} ${origin} ${why}.`;
}

export function Crossover({ trace }: { trace: CrossoverTrace }) {
  const { parents, child, choices, one_point_child: rival, one_point_cut: cut } = trace;
  const rows = (variables: number[]) => (
    <>
      <tbody>
        {parents.slice(0, MOST_PARENTS).map((parent, index) => (
          <Row
            key={index}
            name={`Parent ${letter(index)}`}
            individual={parent}
            note={trace.crossover === 'psc' ? `ratio ${parent.successes}/${parent.crossovers}` : undefined}
            variables={variables}
            source={(variable) => (choices[variable].parent === index ? index : null)}
          />
        ))}
        <tr class="reasons">
          <th scope="row">Taken from</th>
          {variables.map((variable) => {
            const { parent, reason } = choices[variable];
            return (
              <td key={variable}>
                <strong>{parent === null ? '–' : letter(parent)}</strong> {REASONS[reason].word}
              </td>
            );
          })}
        </tr>
        <Row name="Child" individual={child} variables={variables} source={(variable) => choices[variable].parent} />
      </tbody>
      {parents.length > 1 && trace.crossover !== 'opc' && (
        <tbody class="rival">
          <Row
            name="One-point"
            individual={rival}
            note={`cut after ${formatNumber(cut)}`}
            variables={variables}
            source={(variable) => (variable < cut ? 0 : parents.length - 1)}
            cut={cut}
          />
        </tbody>
      )}
    </>
  );
  return (
    <GeneTable
      label="Genes of the parents and the child"
      columns={range(0, child.genes.length)}
      genes={child.genes}
      rows={rows}
      explain={(variable) => explain(trace, variable)}
    >
      <p class="hint">
        An orange number counts a gene's conflicts.{' '}
        {trace.crossover === 'psc' && "The ratio is a parent's fitter children over all its children."}
        {parents.length > MOST_PARENTS && `${counted(parents.length - MOST_PARENTS, 'more parent')} took part.`}
      </p>
    </GeneTable>
  );
}
