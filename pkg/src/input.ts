// Puts what callers give into the forms that workers take.

import { callWasm } from './spares.ts';
import { AtollError } from './types/error.ts';
import type { LoadOptions, Source } from './types/source.ts';
import type { Input } from './worker/messages.ts';

/** JSON would turn NaN and Infinity into null, which means "the default". As strings they are refused. */
export function toJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, each) =>
    typeof each === 'number' && !Number.isFinite(each) ? String(each) : each,
  );
}

/** Takes a copy: islands read the source later, when the caller's array or file may have changed. */
export async function toInput(
  source: Source,
  { format, ignore_objective, as_is, instance }: LoadOptions,
): Promise<Input> {
  const options = toJson({ ignore_objective, as_is, instance });
  const file = (bytes: Uint8Array): Input => ({ kind: 'file', bytes, format, options });
  if (typeof source === 'string') return file(new TextEncoder().encode(source));
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    return file(source instanceof ArrayBuffer ? new Uint8Array(source).slice() : new Uint8Array(source));
  }
  if (source instanceof Blob) {
    await callWasm('check_file_size', source.size);
    const bytes = await source.arrayBuffer().catch((error) => {
      throw new AtollError({ kind: 'syntax', message: `the file could not be read: ${error.message}` });
    });
    return file(new Uint8Array(bytes));
  }
  return {
    kind: typeof source === 'object' && source && 'family' in source ? 'generator' : 'model',
    json: toJson(source),
  };
}
