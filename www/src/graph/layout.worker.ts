// Places a graph's nodes away from the page's thread.

import { type LayoutJob, place } from './forces';

addEventListener('message', ({ data }: MessageEvent<LayoutJob>) => postMessage(place(data)));
