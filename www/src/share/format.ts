// A run as it travels: in a link's fragment, or in a file. Both hold the same bytes, which are, deflated,
// one line of JSON and then the problem's file as it was opened.

import type { Generator, Options, Plan, Step, Watch } from 'atoll-csp';
import type { Origin } from '../session/loader';
import { PACES, type Pace } from '../session/settings';
import { FILE_MARK } from './file-mark';

/** Version 2 added the tables to the line of JSON. One of version 1 reads as having none. */
const VERSION = 2;
/** As much as the solver unpacks from a compressed file. */
const MOST_BYTES = 256 << 20;

export interface Shared {
  /** The release that made it. Those before 0.2.0 did not say. */
  atoll_version?: string;
  origin: Pick<Origin, 'title' | 'about' | 'source' | 'data' | 'format' | 'ignore_objective' | 'instance' | 'changes'>;
  /** With every default filled in, since some depend on the machine. */
  settings: Options;
  /** How far the run had come, if there was one. */
  generation?: number;
  /** The seconds that replaying so far may take, in place of the settings' own limit. */
  replay_seconds?: number | null;
  /** Where the algorithm stood, if it was showing. */
  stepping?: { watch: Watch; operator?: Step['kind']; step?: number };
  /** The other solution that was shown in place of the run's own. */
  solution?: { number: number; genes: number[] };
  /** A comparison to run, if its page was showing. */
  comparison?: Plan;
  view?: string;
  /** Without one, full speed. */
  pace?: Pace;
}

type Header = Omit<Shared, 'origin'> &
  Omit<Shared['origin'], 'source'> & { generator?: Generator; content?: 'text' | 'file' };

const damaged = () => new Error('It is incomplete or damaged. It may have been cut short on its way here.');

export function pack({
  origin: { source, data, title, about, format, ignore_objective, instance, changes },
  ...rest
}: Shared): Promise<Blob> {
  const isData = typeof source === 'string' || source instanceof Blob;
  const problem: Partial<Header> = isData
    ? { content: typeof source === 'string' ? 'text' : 'file' }
    : { generator: source };
  const header: Header = { title, about, format, ignore_objective, instance, changes, data, ...problem, ...rest };
  const plain = new Blob([JSON.stringify(header), '\n', isData ? source : '']);
  return new Response(plain.stream().pipeThrough(new CompressionStream('deflate'))).blob();
}

async function inflate(packed: Blob): Promise<Uint8Array<ArrayBuffer>> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  const stream = packed.stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
  try {
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    throw size > MOST_BYTES ? new Error(`It unpacks to more than the limit of ${MOST_BYTES >> 20} MiB.`) : damaged();
  }
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null;
const isCount = (value: unknown) => Number.isInteger(value) && (value as number) >= 0;

const isContender = (value?: Plan['contenders'][number]) => typeof value?.label === 'string' && isObject(value.options);

/** The solver checks the problem and the settings; this checks what only the page reads. */
function isSound(header: Header) {
  const {
    title,
    about = '',
    view = '',
    format = 'atoll',
    pace = 'full',
    settings,
    generation = 0,
    stepping,
    solution,
    comparison,
    generator,
    content,
    data = {},
  } = header;
  const hasWatch =
    !stepping || (isCount(stepping.watch?.island) && isCount(stepping.watch?.slave) && isCount(stepping.step ?? 0));
  const hasWords = [title, about, view, format].every((text) => typeof text === 'string') && Object.hasOwn(PACES, pace);
  const hasSolution = !solution || (isCount(solution.number) && Array.isArray(solution.genes));
  const hasTables = isObject(data) && Object.values(data).every((table) => typeof table === 'string');
  const hasPlan = !comparison || (Array.isArray(comparison.contenders) && comparison.contenders.every(isContender));
  return (
    hasWords &&
    hasWatch &&
    hasPlan &&
    hasTables &&
    hasSolution &&
    isObject(settings) &&
    isCount(generation) &&
    (content || isObject(generator))
  );
}

async function unpack(version: string, packed: Blob): Promise<Shared> {
  if (!/^\d+$/.test(version)) throw damaged();
  if (Number(version) < 1 || Number(version) > VERSION)
    throw new Error(`It is in version ${version} of the format, and this Atoll reads versions 1 to ${VERSION}.`);
  const bytes = await inflate(packed);
  const end = bytes.indexOf(10);
  const text = (part: Uint8Array) => new TextDecoder().decode(part);
  const header: Header | undefined = await new Response(bytes.subarray(0, end)).json().catch(() => undefined);
  if (!header || !isSound(header)) throw damaged();
  const { title, about, format, ignore_objective, instance, changes, data, generator, content, ...rest } = header;
  const body = bytes.subarray(end + 1);
  const source = generator ?? (content === 'text' ? text(body) : new Blob([body]));
  return { ...rest, origin: { title, about, format, ignore_objective, instance, changes, data, source } };
}

/** The version, a dot, and the bytes in URL-safe base 64. */
export async function toToken(packed: Blob): Promise<string> {
  const binary = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('');
  return `${VERSION}.${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export async function fromToken(token: string): Promise<Shared> {
  const [version, digits = ''] = token.split('.');
  let binary = '';
  try {
    binary = atob(digits.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    // No bytes do not inflate either, and another version is named first.
  }
  return unpack(version, new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))]));
}

/** A line with the mark and the version, and then the bytes. */
export const toFile = (packed: Blob) => new Blob([`${FILE_MARK}${VERSION}\n`, packed]);

export async function fromFile(file: Blob): Promise<Shared> {
  const [line] = (await file.slice(0, 32).text()).split('\n');
  return unpack(line.slice(FILE_MARK.length), file.slice(line.length + 1));
}
