// Opens whatever is dropped anywhere on the page, or pasted outside a text field.

import { useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { session } from '../session/session';
import { isInTextField } from '../ui/events';
import { Icon } from '../ui/icon';
import { areCells, takeFiles, takeText } from './intake';

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

function paste(event: ClipboardEvent) {
  const files = [...(event.clipboardData?.files ?? [])];
  const text = event.clipboardData?.getData('text/plain') ?? '';
  // Copied cells come with a picture of them. In a text field, they are a table only while one is asked for.
  const isTable = areCells(text);
  if (isInTextField(event) ? !isTable || session.text.namesWanted().length === 0 : !(files.length > 0 || text.trim()))
    return;
  event.preventDefault();
  event.stopPropagation();
  if (files.length > 0 && !isTable) takeFiles(files);
  else takeText(text);
}

export function DropAndPaste() {
  /** How many nested elements the dragged file is over. */
  const depth = useSignal(0);

  useLayoutEffect(() => {
    const listening = new AbortController();
    // Capturing keeps a dropped file from the editor, which would insert its text.
    const options = { signal: listening.signal, capture: true };
    const onFiles = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', act?: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        act?.(event);
      };
      addEventListener(type, listener, options);
    };
    onFiles('dragover');
    onFiles('dragenter', () => depth.value++);
    onFiles('dragleave', () => depth.value > 0 && depth.value--);
    onFiles('drop', ({ dataTransfer }) => {
      depth.value = 0;
      takeFiles([...(dataTransfer?.files ?? [])]);
    });
    addEventListener('paste', paste, options);
    return () => listening.abort();
  }, []);

  if (depth.value === 0) return null;
  return (
    <div class="drop-target" aria-hidden="true">
      <Icon name="open" />
      <strong>Drop to open</strong>
      <p>XCSP, a graph (DIMACS, CSV and more), CNF, .wcsp, .csp, or .atoll with its tables</p>
    </div>
  );
}
