// The tables that the text has or could read, each with the line that reads it.

import { useSignal } from '@preact/signals';
import { previewTable } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { download } from '../ui/download';
import { current, prepend, removeTable } from './text';

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** `let rooms = read("rooms.csv")`. */
function lineFor(name: string): string {
  const word = name
    .replace(/\.\w+$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
  return `let ${/^\p{L}/u.test(word) ? word : `table_${word}`} = read(${quoted(name)})`;
}

function Table({ name, text }: { name: string; text: string }) {
  const columns = useSignal('');
  useEffect(() => {
    const show = (found: string[]) => (columns.value = found.join(', '));
    previewTable(name, text).then(
      (table) => show(table.columns),
      () => show([]),
    );
  }, [name, text]);
  const isMentioned = current.value.text.toLowerCase().includes(name.toLowerCase());
  return (
    <li>
      <span class="clipped" title={columns.value}>
        <strong>{name}</strong> <span class="hint">{columns.value}</span>
      </span>
      {!isMentioned && (
        <Button look="small" title={lineFor(name)} aria-label={`Read ${name}`} onClick={() => prepend(lineFor(name))}>
          Read it
        </Button>
      )}
      <Button
        look="quiet small"
        icon="download"
        label={`Save ${name}`}
        onClick={() => download(name, `\ufeff${text}`, 'text/csv')}
      />
      <Button look="quiet small" icon="close" label={`Remove ${name}`} onClick={() => removeTable(name)} />
    </li>
  );
}

export function Tables() {
  const tables = Object.entries({ ...session.text.tables.value, ...current.value.data });
  if (tables.length === 0) return null;
  return (
    <ul class="editor-tables" aria-label="Tables">
      {tables.map(([name, text]) => (
        <Table key={name} name={name} text={text} />
      ))}
    </ul>
  );
}
