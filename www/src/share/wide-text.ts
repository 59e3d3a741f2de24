// Before 0.2.0 the solver also read UTF-32, and UTF-16 without a byte-order mark. A link holds its file as it was
// opened, and whoever gets it cannot save that file anew, so it is converted here.

import type { Origin } from '../session/loader';

/** The first byte of an `.lzma` file, which zeros follow. */
const LZMA = 0x5d;
const HIGHEST_CODE_POINT = 0x10ffff;

function fromUtf32(bytes: ArrayBuffer, isLittleEndian: boolean): string {
  const view = new DataView(bytes);
  const codes = Array.from({ length: bytes.byteLength >> 2 }, (_, at) => view.getUint32(4 * at, isLittleEndian));
  return codes.map((code) => (code > HIGHEST_CODE_POINT ? '\ufffd' : String.fromCodePoint(code))).join('');
}

/** Every format starts with a mark or with ASCII, so the zeros among the first bytes tell their width and order. */
export async function withNarrowText(origin: Origin): Promise<Origin> {
  if (!(origin.source instanceof Blob)) return origin;
  const bytes = await origin.source.arrayBuffer();
  const [first, second, third, fourth] = new Uint8Array(bytes);
  if (first === LZMA) return origin;
  const isLittleEndian = first !== 0;
  const isUtf32 = isLittleEndian ? third === 0 && fourth === 0 && [0, 0xfe].includes(second) : second === 0;
  if (isUtf32) return { ...origin, source: fromUtf32(bytes, isLittleEndian) };
  if (first !== 0 && second !== 0) return origin;
  return { ...origin, source: new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be').decode(bytes) };
}
