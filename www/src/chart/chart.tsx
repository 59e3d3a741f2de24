// uPlot in the page's colours: it fills its box, follows the theme, and saves itself as an image.

import type { ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { Button } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { saveImage } from '../ui/image';
import { type Key, Legend, type Mark } from '../ui/legend';
import { color, dark, typeface } from '../ui/theme';
import './chart.css';

export interface Series extends Omit<uPlot.Series, 'label'> {
  label: string;
  /** A colour of tokens.css, named without its dashes. */
  token: string;
  /** Holds each value until the next, as a best cost does. */
  stepped?: boolean;
  /** Leaves it out of the legend. */
  unlisted?: boolean;
  /** Names it where its line ends, in place of the legend. */
  namedAtEnd?: boolean;
}

export interface Axis {
  /** May be left out where the ticks carry their unit. */
  label?: string;
  /** For the horizontal axis, a label that takes no row of its own: it stands in the corner before the ticks. */
  unit?: string;
  log?: boolean;
  /** With `log`: the scale turns linear near 0, so that it can show 0. */
  zero?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  format?: (value: number) => string;
  range?: uPlot.Scale.Range;
}

export interface ChartSpec {
  x: Axis;
  y: Axis;
  /** Adds an axis on the right, from 0 to 100%, for the series whose scale is "share". */
  hasShares?: boolean;
  series: Series[];
  /** More keys for the legend, for what `options.hooks` draws. */
  keys?: Key[];
  /** Anything else that uPlot takes. */
  options?: Partial<uPlot.Options>;
}

interface ChartProps {
  /** Names the picture to screen readers, and heads and names its image. */
  title: string;
  /** A new object rebuilds the plot, so keep it in `useMemo`. */
  spec: ChartSpec;
  /** The x values in ascending order, then a column for each series. */
  data: uPlot.AlignedData;
  /** More keys, which may change without rebuilding the plot. */
  keys?: Key[];
  /** Receives the plot. */
  plot?: RefObject<uPlot | null>;
  /** Laid over the plot. */
  children?: ComponentChildren;
}

/** An axis over the generations of a run. */
export const GENERATIONS: Axis = { whole: true, range: ({ data }) => [0, Math.max(10, data[0].at(-1) ?? 0)] };

/** Fit for a slide, however small the plot is on the page. */
const IMAGE_SIZE = { width: 900, height: 480 };
const [LINEAR, LOGARITHMIC, ARCSINH] = [1, 3, 4];
const POWERS = Array.from({ length: 20 }, (_, power) => 10 ** power);
const WHOLE_STEPS = POWERS.flatMap((power) => [power, 2 * power, 5 * power]);
/** In rem: what the horizontal axis's unit needs beyond the vertical axis. */
const UNIT_ROOM = 1.9;
/** In rem: what a decade needs for three labels, and for one. */
const [ROOMY_DECADE, TIGHT_DECADE] = [3.3, 1];
/** A label takes so many times as much of a horizontal axis as of a vertical one. */
const TICK_WIDTH = 3.6;
/** In rem: the names at the ends of lines. */
const NAME_ROOM = 3.4;
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const scientific = new Intl.NumberFormat('en', { notation: 'scientific', maximumSignificantDigits: 4 });

/** Short labels, unless those would not tell the ticks apart. */
function numberLabels(ticks: (number | null)[]): string[] {
  const write = (format: (tick: number) => string) => ticks.map((tick) => (tick === null ? '' : format(tick)));
  const short = write((tick) => (tick < 1e5 ? formatNumber(tick) : (tick < 1e15 ? compact : scientific).format(tick)));
  return short.some((label, at) => label && label === short[at + 1]) ? write(formatNumber) : short;
}

/** Powers of ten and, where there is room, twice and five times those. */
function logTicks(min: number, max: number, room: number, hasZero = false): number[] {
  const least = hasZero ? Math.max(1, min) : min;
  const perDecade = room / Math.log10(max / least) / typeface().size;
  const first = Math.floor(Math.log10(least));
  const stride = Math.max(1, Math.ceil(TIGHT_DECADE / perDecade));
  const decades = Array.from({ length: Math.max(0, Math.floor(Math.log10(max)) - first + 1) }, (_, at) => first + at);
  const steps = perDecade > ROOMY_DECADE ? [1, 2, 5] : [1];
  const ticks = decades
    .filter((power) => power % stride === 0)
    .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)));
  return [0, ...ticks].filter((tick) => tick >= min && tick <= max);
}

function axis({ label, whole, log, zero, format }: Axis): uPlot.Axis {
  const { family, size: em } = typeface();
  const font = `${Math.round(em * 0.82)}px ${family}`;
  const isDecade = (tick: number) => Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9;
  return {
    label,
    font,
    labelFont: font,
    labelSize: 1.2 * em,
    stroke: color('muted'),
    grid: {
      stroke: color('line'),
      width: 1,
      ...(log && !zero && { filter: (_, ticks) => ticks.map((t) => (t === 0 || isDecade(t) ? t : null)) }),
    },
    ticks: { show: false },
    // uPlot would put a tick at the start of the range, however odd that is, or at -1.
    ...(log && {
      splits: (plot, index, min, max) =>
        logTicks(min, max, index === 0 ? (plot.width - 6 * em) / TICK_WIDTH : plot.height - 2.5 * em, zero),
      filter: (_, ticks) => ticks,
    }),
    values: (_, ticks) => (format ? ticks.map((tick) => (tick === null ? '' : format(tick))) : numberLabels(ticks)),
    ...(whole && !log && { incrs: WHOLE_STEPS }),
  };
}

/** The names at the ends of lines, moved apart where they would overlap, and the unit of the horizontal axis. */
function drawNames(plot: uPlot, { x, series }: ChartSpec) {
  const { ctx: context, bbox, data } = plot;
  const size = 0.82 * typeface().size * devicePixelRatio;
  const ends = series.flatMap(({ label, token, namedAtEnd }, index) => {
    const value = namedAtEnd ? Array.from(data[index + 1]).findLast((each) => typeof each === 'number') : undefined;
    return value === undefined ? [] : [{ label, token, y: plot.valToPos(value, 'y', true) }];
  });
  context.save();
  Object.assign(context, { font: `${size}px ${typeface().family}`, textAlign: 'left', textBaseline: 'middle' });
  const left = plot.valToPos(data[0].at(-1) ?? 0, 'x', true) + 0.8 * size;
  let lowest = bbox.top + bbox.height - 0.4 * size;
  for (const { label, token, y } of ends.sort((a, b) => b.y - a.y)) {
    lowest = Math.min(y, lowest);
    context.fillStyle = color(token === 'unassigned' ? 'muted' : token);
    context.fillText(label, left, lowest);
    lowest -= 1.05 * size;
  }
  Object.assign(context, { fillStyle: color('muted'), textAlign: 'right', textBaseline: 'top' });
  const right = bbox.left - 0.6 * size;
  if (x.unit) context.fillText(x.unit, right, bbox.top + bbox.height + 0.62 * size, right - 0.3 * size);
  context.restore();
}

function plotOptions(spec: ChartSpec): Omit<uPlot.Options, 'width' | 'height'> {
  const { x, y, hasShares, series, options } = spec;
  const scale = ({ log, zero, range }: Axis): uPlot.Scale => ({
    time: false,
    distr: log ? (zero ? ARCSINH : LOGARITHMIC) : LINEAR,
    ...(range && { range }),
  });
  const em = typeface().size;
  const widthOf = (_: uPlot, labels: string[] | null) =>
    em * (1 + 0.46 * Math.max(3, ...(labels ?? []).map((label) => label.length)));
  const line = ({ token, stepped, ...rest }: Series): uPlot.Series => ({
    stroke: color(token),
    width: 1.5,
    spanGaps: true,
    points: { show: false },
    ...(stepped && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
    ...rest,
  });
  const rightRoom = (series.some(({ namedAtEnd }) => namedAtEnd) ? NAME_ROOM : 1.6) * em;
  const shares: uPlot.Axis = {
    ...axis({ format: (share) => `${100 * share}%` }),
    ...{
      scale: 'share',
      side: 1,
      splits: [0, 0.5, 1],
      grid: { show: false },
      gap: rightRoom,
      size: rightRoom + 2.4 * em,
    },
  };
  return {
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    padding: [em, hasShares ? 0 : rightRoom, 0, x.unit ? UNIT_ROOM * em : 4],
    plugins: [{ hooks: { draw: (plot) => drawNames(plot, spec) } }],
    scales: { x: scale(x), y: scale(y), ...(hasShares && { share: { range: [0, 1] } }) },
    axes: [
      { ...axis(x), size: 1.6 * em, space: 4.6 * em },
      { ...axis(y), size: widthOf, space: 1.7 * em },
      ...(hasShares ? [shares] : []),
    ],
    series: [{}, ...series.map(line)],
    ...options,
  };
}

function markOf({ dash, width = 1.5 }: Series): Mark {
  if (dash) return 'dashed';
  return width > 2 ? 'thick' : 'line';
}

export function Chart({ title, spec, data, children, ...props }: ChartProps) {
  const box = useRef<HTMLDivElement>(null);
  const own = useRef<uPlot>(null);
  const plot = props.plot ?? own;
  const listed = spec.series.filter((series) => !series.unlisted && !series.namedAtEnd);
  const keys = [
    ...listed.map((each) => ({ label: each.label, token: each.token, mark: markOf(each) })),
    ...(spec.keys ?? []),
    ...(props.keys ?? []),
  ];

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const made = new uPlot({ ...plotOptions(spec), ...size() }, data, element);
    const observer = new ResizeObserver(() => made.setSize(size()));
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      plot.current = null;
      made.destroy();
    };
  }, [spec, dark.value]);
  useLayoutEffect(() => plot.current?.setData(data), [data]);

  function save() {
    const made = plot.current;
    if (!made) return;
    const { width, height } = made;
    made.batch(() => made.setSize(IMAGE_SIZE));
    saveImage(title, [made.ctx.canvas], keys);
    made.batch(() => made.setSize({ width, height }));
  }
  return (
    <figure class="chart">
      <div class="chart-area">
        <div class="chart-plot" ref={box} role="img" aria-label={title} />
        {children}
      </div>
      <figcaption>
        <Legend keys={keys} />
        <Button look="quiet small push" icon="image" label="Save plot as image" onClick={save} />
      </figcaption>
    </figure>
  );
}
