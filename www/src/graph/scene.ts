// The graph on screen: two canvases, so that the progress of a run never redraws the links.

import { batch, computed, effect, signal } from '@preact/signals';
import { constraintsAt } from '../parts/constraints';
import { painter } from '../parts/paint';
import type { Selection } from '../session/display';
import { session } from '../session/session';
import type { Key } from '../ui/legend';
import { dark, typeface } from '../ui/theme';
import { throttled } from '../ui/throttle';
import { Camera } from './camera';
import { FIRST_EXAMPLE, FIRST_PROBLEM } from './first-problem';
import { fit } from './fit';
import { type Frame, pick } from './frame';
import { saveGraphImage } from './image';
import { layOut } from './layout';
import { LinkLayer } from './link-layer';
import { drawLiveLayer, MAX_VIOLATED } from './live-layer';
import { buildNetwork, type Drawable, type Network } from './network';
import type { Point } from './point';

const MAX_RADIUS = 16;
/** More hubs than this are described only when pointed at. */
const MAX_CAPTIONS = 12;

export const hideSatisfied = signal(false);
export const hovered = signal<Selection>();

const drawn = computed(
  (): Drawable | undefined =>
    session.problem.value ??
    (session.loader.loading.value?.origin.example === FIRST_EXAMPLE ? FIRST_PROBLEM : undefined),
);
export const network = computed(() => drawn.value && buildNetwork(drawn.value));

const captions = computed(() => {
  const hubs = network.value && network.value.hubs.size <= MAX_CAPTIONS ? [...network.value.hubs] : [];
  const found =
    session.problem.value && hubs.length > 0
      ? constraintsAt(
          session.problem.value,
          hubs.map(([constraint]) => constraint),
        )
      : [];
  return new Map(hubs.map(([, node], at) => [node, found[at]?.description ?? '']));
});

const onlyViolated = computed(() => hideSatisfied.value && session.display.shown.value !== undefined);
const live = computed(() => ({
  shown: session.display.shown.value,
  remaining: session.display.remaining.value,
  conflicts: session.display.conflicts.value,
  contradiction: session.answers.contradiction.value,
  paint: painter.value,
  captions: onlyViolated.value ? new Map() : captions.value,
  focus: hovered.value ?? session.display.selection.value,
  onlyViolated: onlyViolated.value,
  dark: dark.value,
}));

/** Draws in the next frame after `inputs` has changed, however often it does. Returns how to stop. */
function onFrame(inputs: () => unknown, draw: () => void) {
  return effect(() => {
    inputs();
    const request = requestAnimationFrame(draw);
    return () => cancelAnimationFrame(request);
  });
}

export class Scene {
  readonly camera: Camera;
  private readonly links: LinkLayer;
  private readonly layer: HTMLCanvasElement;
  private readonly cleanups: (() => void)[] = [];
  private readonly size = signal<{ width: number; height: number }>();
  private readonly laidOut = signal<{ problem: Drawable; network: Network; places: Float32Array }>();

  /** Whether the open problem has been laid out. Until then, the graph of the one before stays as it was. */
  readonly isReady = computed(() => drawn.value !== undefined && this.laidOut.value?.problem === drawn.value);

  private readonly fitted = computed(() => {
    const [laidOut, size] = [this.laidOut.value, this.size.value];
    if (!laidOut || !size?.width || !this.isReady.value) return undefined;
    return { ...laidOut, ...fit(laidOut.network, laidOut.places, size.width, size.height, typeface().size) };
  });

  private readonly frame = computed((): Frame | undefined => {
    const [fitted, view] = [this.fitted.value, this.camera.transform.value];
    if (!fitted) return undefined;
    return {
      ...fitted,
      points: fitted.points.map(({ x, y }) => ({ x: view.applyX(x), y: view.applyY(y) })),
      radius: Math.min(MAX_RADIUS, fitted.radius * Math.sqrt(view.k)),
      coverage: fitted.coverage / view.k,
    };
  });

  constructor(private readonly box: HTMLElement) {
    const addCanvas = () => box.appendChild(document.createElement('canvas'));
    this.links = new LinkLayer(addCanvas());
    this.layer = addCanvas();
    this.camera = new Camera(box);
    this.followPointer();
    this.followState();
  }

  private followPointer() {
    const under = (at?: Point) => {
      const frame = this.frame.peek();
      return (
        at &&
        frame &&
        pick(frame, at, session.display.shown.peek()?.violated.slice(0, MAX_VIOLATED) ?? [], !onlyViolated.peek())
      );
    };
    let pointer: Point | undefined;
    const hover = () => {
      const found = under(pointer);
      if (found?.kind !== hovered.peek()?.kind || found?.index !== hovered.peek()?.index) hovered.value = found;
      this.box.style.cursor = found ? 'pointer' : '';
    };
    const follow = throttled(hover, 0, 1);
    this.box.onpointermove = this.box.onpointerleave = ({ type, buttons, offsetX: x, offsetY: y }) => {
      pointer = type === 'pointermove' && !buttons ? { x, y } : undefined;
      follow.request();
    };
    this.box.onclick = ({ offsetX: x, offsetY: y }) => {
      session.display.selection.value = under({ x, y });
    };
    this.cleanups.push(follow.cancel);
  }

  private followState() {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      this.size.value = contentRect;
    });
    observer.observe(this.box);
    this.cleanups.push(
      effect(() => {
        const controller = new AbortController();
        if (drawn.value && network.value) this.show(drawn.value, network.value, controller.signal);
        return () => controller.abort();
      }),
      onFrame(
        () => [this.frame.value, session.display.weights.value, onlyViolated.value, dark.value],
        () =>
          this.frame.value &&
          this.links.draw(onlyViolated.value ? undefined : this.frame.value, session.display.weights.value),
      ),
      onFrame(
        () => [this.frame.value, live.value],
        () => this.frame.value && drawLiveLayer(this.layer, this.frame.value, live.value),
      ),
      () => this.links.stop(),
      () => observer.disconnect(),
    );
  }

  private async show(next: Drawable, nodes: Network, signal: AbortSignal) {
    hovered.value = undefined;
    const places = await layOut(next, nodes, session.origin.peek()?.draft !== undefined, signal);
    if (signal.aborted) return;
    batch(() => {
      this.laidOut.value = { problem: next, network: nodes, places };
      this.camera.fit(true);
    });
  }

  /** Where a variable is on the screen, or a constraint's first. */
  private pointOf({ kind, index }: Selection): Point | undefined {
    const frame = this.frame.peek();
    const variable = kind === 'variable' ? index : frame?.problem.scope(index)[0];
    return frame && variable !== undefined && variable < frame.network.variables ? frame.points[variable] : undefined;
  }

  /** Whether a card in the top left corner would hide this. */
  isInCorner(focus: Selection): boolean {
    const point = this.pointOf(focus);
    return point !== undefined && point.x < 24 * typeface().size && point.y < this.box.clientHeight / 2;
  }

  /** Brings this into view, if it is outside. */
  reveal(focus: Selection) {
    const point = this.pointOf(focus);
    if (point && (point.x < 0 || point.y < 0 || point.x > this.box.clientWidth || point.y > this.box.clientHeight))
      this.camera.centre(point);
  }

  saveImage(title: string, keys: Key[]) {
    const [frame, points, factor] = [this.fitted.peek(), this.frame.peek()?.points, this.camera.transform.peek().k];
    if (!frame || !points) return;
    const gaps = points.map(({ x, y }) => Math.hypot(x - this.box.clientWidth / 2, y - this.box.clientHeight / 2));
    const node = gaps.reduce((nearest, gap, at) => (gap < gaps[nearest] ? at : nearest), 0);
    const zoom = factor > 1 ? { factor, node } : undefined;
    saveGraphImage(title, keys, { frame, live: live.peek(), weights: session.display.weights.peek(), zoom });
  }

  dispose() {
    for (const cleanup of this.cleanups) cleanup();
    hovered.value = undefined;
  }
}
