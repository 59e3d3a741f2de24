// Puts what callers give into the forms that workers take.

import { callWasm } from './spares.ts';
import { AtollError } from './types/error.ts';
import type { LoadOptions, Source, TableSource } from './types/source.ts';
import type { Input } from './worker/messages.ts';

/** JSON would turn NaN and Infinity into null, which means "the default". As strings they are refused. */
export function toJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, each) =>
    typeof each === 'number' && !Number.isFinite(each) ? String(each) : each,
  );
}

const isContent = (source: unknown): source is TableSource =>
  typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source) || source instanceof Blob;

/** Takes a copy: islands read it later, when the caller's array or file may have changed. `table` is a table's name. */
export async function bytesOf(source: TableSource, table?: string): Promise<Uint8Array> {
  if (!isContent(source))
    throw new AtollError({ kind: 'setting', message: `${table} must be a text, bytes or a Blob` });
  if (typeof source === 'string') return new TextEncoder().encode(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source).slice();
  if (!(source instanceof Blob)) return new Uint8Array(source);
  await (table ? callWasm('check_table_size', table, source.size) : callWasm('check_file_size', source.size));
  const bytes = await source.arrayBuffer().catch((error) => {
    throw new AtollError({ kind: 'syntax', message: `${table ?? 'the file'} could not be read: ${error.message}` });
  });
  return new Uint8Array(bytes);
}

export async function toInput(
  source: Source,
  { format, ignore_objective, as_is, instance, data }: LoadOptions,
): Promise<Input> {
  if (isContent(source)) {
    const copy = async ([name, table]: [string, TableSource]): Promise<[string, Uint8Array]> => [
      name,
      await bytesOf(table, name),
    ];
    const [bytes, tables] = await Promise.all([bytesOf(source), Promise.all(Object.entries(data ?? {}).map(copy))]);
    return { kind: 'file', bytes, format, options: toJson({ ignore_objective, as_is, instance }), tables };
  }
  return {
    kind: typeof source === 'object' && source && 'family' in source ? 'generator' : 'model',
    json: toJson(source),
  };
}
