// Links of version 0.1.0 store no format. Today's readers may doubt a text of bare numbers, take it for a knapsack,
// or leave out its unused vertices, so such a text is restated as the graph that 0.1.0 saw in it.

import type { Format } from 'atoll-csp';
import type { Origin } from '../session/loader';

/** For the `.csp` format of pairs, and for compressed files, whose text only the solver sees. */
const FORMATS_IF_IN_DOUBT: Format[] = ['pairs', 'edge-list-header', 'edge-list-no-header'];

const COMMENT = /#.*|%.*|\/\/.*|^\s*c(?!\().*/i;
const FIRST_LINE = /^\d+(\s+\d+)?$/;
const ROW = /^\d+\s+\d+(\s[^,;]*)?$/;

const highestOf = (edges: number[][]) => edges.reduce((most, ends) => Math.max(most, ...ends), 0);

/** Rows of two vertices, after a line that may count the vertices and the edges. */
function asDimacs(text: string): string | undefined {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/.+/g)) {
    const content = line.replace(COMMENT, '').trim();
    if (!content) continue;
    if (!(lines.length === 0 ? FIRST_LINE : ROW).test(content)) return undefined;
    lines.push(content);
  }
  if (lines.length === 0) return undefined;
  const [[count, second], ...edges] = lines.map((row) => row.split(/\s+/, 2).map(Number));
  const highest = highestOf(edges);
  const isEdge =
    second !== undefined && (count < highest || (count === highest && second < count && second !== edges.length));
  if (isEdge) edges.push([count, second]);
  const vertices = Math.max(count, highestOf(edges) + Number(edges.some((ends) => ends.includes(0))));
  return [`p edge ${vertices} ${edges.length}`, ...edges.map((ends) => `e ${ends.join(' ')}`), ''].join('\n');
}

export async function asFirstReleaseRead(origin: Origin): Promise<Origin> {
  const { source, format } = origin;
  if (format || !(typeof source === 'string' || source instanceof Blob)) return origin;
  const graph = asDimacs(await new Response(source).text());
  return graph ? { ...origin, source: graph, format: 'dimacs' } : { ...origin, formatsIfInDoubt: FORMATS_IF_IN_DOUBT };
}
