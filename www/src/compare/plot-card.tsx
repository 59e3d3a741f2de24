// One plot of a comparison, in a card.

import { useMemo } from 'preact/hooks';
import uPlot from 'uplot';
import { type Axis, Chart, type ChartSpec } from '../chart/chart';
import { formatProbability } from '../ui/format';
import { color, dark, seriesToken } from '../ui/theme';
import type { Plot, Scale } from './plots';

const PUBLISHED = { dash: [5, 5], unlisted: true };

function axis({ label, log, percent, whole, fractional }: Scale): Axis {
  if (fractional) return { label, format: formatProbability };
  return percent
    ? { label, range: [-0.03, 1.03], format: (share) => `${Math.round(share * 100)}%` }
    : { label, log, whole };
}

function chartSpec({ x, y, stepped, lines }: Plot): ChartSpec {
  const series = lines.map(({ label, contender, isPublished }) => {
    const token = seriesToken(contender);
    // Later marks are smaller, so that contenders with equal results all stay in sight.
    const size = isPublished ? 4 : Math.max(5, 11 - 2 * contender);
    const points = { show: !stepped, size, fill: color(token), space: 0 };
    return { label, token, stepped, points, spanGaps: false, ...(isPublished ? PUBLISHED : { width: 2.25 }) };
  });
  const fromZero: Axis['range'] = (_, __, most) => [-0.03 * (most || 1), 1.05 * (most || 1)];
  const padded: Axis['range'] = (_, least, most) => {
    const margin = 0.03 * (most - least) || 0.1 * Math.abs(most) || 1;
    return [least - margin, most + margin];
  };
  return {
    x: { ...axis(x), ...(!x.log && { range: padded }) },
    y: {
      ...(!y.log && { range: y.fitted ? padded : fromZero }),
      ...axis(y),
      whole: !y.percent && !y.fractional && !y.log && !y.real,
    },
    series,
    keys: lines.some(({ isPublished }) => isPublished) ? [{ label: 'Paper', token: 'muted', mark: 'dashed' }] : [],
  };
}

export function PlotCard({ plot }: { plot: Plot }) {
  const { title, x, y, lines } = plot;
  const layout = JSON.stringify([x, y, lines.map(({ label }) => label)]);
  const spec = useMemo(() => chartSpec(plot), [layout, dark.value]);
  const tables = lines.map(
    ({ points }): uPlot.AlignedData => [points.map(([at]) => at), points.map(([, value]) => value)],
  );
  const isEmpty = lines.every(({ points }) => points.every(([, value]) => value === null));
  return (
    <section class="card compare-plot">
      <h3 class="card-head">{title}</h3>
      {isEmpty ? (
        <p class="empty">Nothing to show: too few runs have succeeded.</p>
      ) : (
        <Chart title={title} spec={spec} data={uPlot.join(tables)} />
      )}
    </section>
  );
}
