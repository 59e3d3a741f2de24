// Draws the constraints' lines, which a run leaves as they are.

import { color, tint } from '../ui/theme';
import { type Context, cleared, strokeLine } from './canvas';
import type { Frame } from './frame';

/** More than this take several frames, so that the densest graph still follows the pointer. */
const LINKS_A_FRAME = 3000;
/** With more links than this, they are hairlines, which are several times quicker to draw. */
const FEW = 300;

/** Draws an even sample of the links at each step, until all are drawn. */
function* passes(context: Context, { network, points, coverage }: Frame, weights?: ArrayLike<number>) {
  const { links } = network;
  // The more the links cover, the fainter each is. Piled up they reach their full colour, so a thick layer is paler.
  const ink = tint('unassigned', Math.max(0.2, Math.min(1, (0.7 / coverage) ** 0.6)));
  const opacity = Math.max(0.2, Math.min(0.8, 0.18 / Math.sqrt(coverage)));
  const heavy = color('series-5');
  const heaviest = Array.from(weights ?? []).reduce((most, weight) => Math.max(most, weight), 4);
  const count = Math.ceil(links.length / LINKS_A_FRAME);
  for (let pass = 0; pass < count; pass++) {
    if (pass > 0) yield;
    const sample = links.filter((_, at) => at % count === pass);
    Object.assign(context, { strokeStyle: ink, globalAlpha: opacity, lineWidth: links.length > FEW ? 1 : 1.3 });
    for (const { from, to } of sample) strokeLine(context, points[from], points[to]);

    Object.assign(context, { strokeStyle: heavy, globalAlpha: 0.7 });
    for (const { constraint, from, to } of sample) {
      const weight = weights?.[constraint] ?? 1;
      if (weight <= 1) continue;
      context.lineWidth = 1.3 + (5 * (weight - 1)) / (heaviest - 1);
      strokeLine(context, points[from], points[to]);
    }
  }
}

export class LinkLayer {
  private left?: Iterator<void>;
  private request = 0;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Without a frame, the layer is left empty. A learned weight makes a link wider. */
  draw(frame?: Frame, weights?: ArrayLike<number>) {
    this.stop();
    const context = cleared(this.canvas);
    this.left = context && frame ? passes(context, frame, weights) : undefined;
    const goOn = () => {
      if (this.drawMore()) this.request = requestAnimationFrame(goOn);
    };
    goOn();
  }

  /** Draws at once whatever is still to come. */
  finish() {
    while (this.drawMore());
  }

  stop() {
    cancelAnimationFrame(this.request);
  }

  private drawMore() {
    return this.left?.next().done === false;
  }
}
