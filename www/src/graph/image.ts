// The graph as an image for a slide: drawn afresh at one size, whatever room it has on the screen.

import { saveImage } from '../ui/image';
import type { Key } from '../ui/legend';
import { typeface } from '../ui/theme';
import { fit } from './fit';
import type { Frame } from './frame';
import { LinkLayer } from './link-layer';
import { drawLiveLayer, type Live } from './live-layer';
import type { Point } from './point';

const SIZE = { width: 1200, height: 800 };
/** Room on each side for the names of the outermost variables, in rem. */
const NAME_MARGIN = 4;

export interface Picture {
  frame: Pick<Frame, 'problem' | 'network'> & { places: Float32Array };
  live: Live;
  weights?: ArrayLike<number>;
  /** If the user has zoomed in: by how much, and the node that is nearest to the middle. */
  zoom?: { factor: number; node: number };
}

export function saveGraphImage(title: string, keys: Key[], { frame: laidOut, live, weights, zoom }: Picture) {
  const [{ width, height }, rem] = [SIZE, typeface().size];
  const fitted = fit(laidOut.network, laidOut.places, width - 2 * NAME_MARGIN * rem, height, rem);
  const centre = zoom ? fitted.points[zoom.node] : { x: width / 2 - NAME_MARGIN * rem, y: height / 2 };
  const factor = zoom?.factor ?? 1;
  const place = ({ x, y }: Point) => ({
    x: width / 2 + factor * (x - centre.x),
    y: height / 2 + factor * (y - centre.y),
  });
  const frame = { ...laidOut, ...fitted, points: fitted.points.map(place), coverage: fitted.coverage / factor };

  // The layers take their size from the page, so they stand there for a moment, out of sight.
  const layers = [0, 1].map(() => document.body.appendChild(document.createElement('canvas')));
  for (const { style } of layers)
    Object.assign(style, { position: 'fixed', visibility: 'hidden', width: `${width}px`, height: `${height}px` });
  const links = new LinkLayer(layers[0]);
  links.draw(live.onlyViolated ? undefined : frame, weights);
  links.finish();
  links.stop();
  drawLiveLayer(layers[1], frame, { ...live, focus: undefined, namesAll: true });
  saveImage(title, layers, keys);
  for (const layer of layers) layer.remove();
}
