// The textbook map of Australia, in the colours of the assignment.

import { turnGene } from '../parts/by-hand';
import { graphColor, naturalPaint } from '../parts/paint';
import { session } from '../session/session';
import { clashingPairs, Label, Picture, select, selected, shownGene } from './picture';
import { REGIONS } from './recognise';
import { ColorsLeft } from './remaining';

/** Rough outlines in degrees east and south, and the place of each name. */
const OUTLINES: Record<string, { points: string; name: [number, number] }> = {
  WA: {
    points:
      '129 14.9 128.2 15 126.9 13.8 125.2 14.6 124.4 16.3 123.6 17.4 122.9 16.4 122.2 18.1 121 19.6 116.7 20.7 114.1 21.9 113.5 24.2 114.2 26.2 113.3 26.2 114.9 29.1 115.8 32.1 115 34.2 117.9 35.1 119.9 33.9 123.6 33.9 124.3 33 126.2 32.2 129 31.7',
    name: [122, 26],
  },
  NT: {
    points:
      '129 14.9 129.7 15 130.3 13 131.2 12.2 132.6 12.1 132.2 11.2 135.2 12.2 136.9 12.2 136 13.3 135.5 14.9 138 16.5 138 26 129 26',
    name: [133.5, 20],
  },
  SA: {
    points:
      '129 26 141 26 141 38.1 139.8 37.2 139.3 35.8 138.1 35.6 138.2 34.3 137.7 35.1 136.9 35.2 137.8 32.8 135.7 34.9 134.2 32.6 131.3 31.5 129 31.7',
    name: [135.5, 29.3],
  },
  Q: {
    points:
      '138 16.5 140.6 17.6 141.6 15 141.6 12.6 142.5 10.7 143.8 14.3 145.3 14.9 146.3 18.9 148.8 20.4 149.7 22.3 150.7 22.5 151 23.6 153.1 25.6 153.5 28.2 151.5 29.1 150.3 28.6 149 29 141 29 141 26 138 26',
    name: [144.5, 23],
  },
  NSW: {
    points:
      '141 29 149 29 150.3 28.6 151.5 29.1 153.5 28.2 152.9 31.5 151.3 33.7 150.2 35.7 150 37.5 148.2 36.8 148 36 144.8 36 143.3 34.8 141 34',
    name: [146.8, 32.3],
  },
  V: {
    points: '141 34 143.3 34.8 144.8 36 148 36 148.2 36.8 150 37.5 148 37.9 146.4 39.1 144.8 38.2 143.5 38.8 141 38.1',
    name: [143.2, 36.8],
  },
  T: { points: '144.7 40.7 146.4 41.2 148.2 40.8 148.2 42.3 147.8 43.2 146.1 43.6 145.2 42.2', name: [146.6, 42.1] },
};

export default function Australia() {
  const open = session.problem.value;
  if (!open) return null;
  const remaining = session.display.remaining.value;
  const paint = naturalPaint(open) ?? ((_: number, gene: number) => graphColor(gene));
  const outline = (variable: number) => OUTLINES[open.variables[variable].name];
  const clashes = clashingPairs(open.constraint_count);
  const { variable: revised = null, against = null } = remaining?.step ?? {};
  function fill(region: number) {
    const gene = shownGene(region);
    return (gene === undefined ? undefined : paint(region, gene)) ?? 'var(--line)';
  }
  const variable = selected();

  const go = (by: number) => () =>
    select(variable === undefined ? 0 : (variable + by + REGIONS.length) % REGIONS.length);
  function turn(region: number, by: number) {
    select(region);
    turnGene(region, by);
  }
  const next = () => turn(variable ?? 0, 1);

  return (
    <Picture
      label="Map"
      viewBox="112.5 10 42 34.2"
      help="Click a region to change its colour, or use the arrow keys."
      keys={{
        ArrowUp: go(-1),
        ArrowDown: go(1),
        ArrowLeft: () => turn(variable ?? 0, -1),
        ArrowRight: next,
        ' ': next,
      }}
    >
      {open.variables.map(({ name }, region) => (
        // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
        <polygon
          key={name}
          class={remaining?.isDecided(region) === false && shownGene(region) !== undefined ? 'region forced' : 'region'}
          points={outline(region).points}
          fill={fill(region)}
          onClick={() => turn(region, 1)}
        />
      ))}
      {variable !== undefined && <polygon class="picked" points={outline(variable).points} />}
      {revised !== null && against !== null && (
        <path class="arc" d={`M${outline(revised).name}L${outline(against).name}`} />
      )}
      {['clash-edge', 'clash'].map((look) => (
        <path key={look} class={look} d={clashes.map(([a, b]) => `M${outline(a).name}L${outline(b).name}`).join('')} />
      ))}
      {open.variables.map(({ name }, region) => (
        <g
          key={name}
          class={region === revised ? 'region-name revised' : 'region-name'}
          transform={`translate(${outline(region).name})`}
        >
          <rect x={-0.5 - 0.45 * name.length} y="-0.9" width={1 + 0.9 * name.length} height="1.8" rx="0.9" />
          <Label x={0} y={0} size={1.2}>
            {name}
          </Label>
        </g>
      ))}
      {remaining &&
        open.variables.map(({ name }, region) => (
          <g key={name} transform={`translate(${outline(region).name})`}>
            <ColorsLeft remaining={remaining} variable={region} paint={(gene) => paint(region, gene)} />
          </g>
        ))}
    </Picture>
  );
}
