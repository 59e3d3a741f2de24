// The file input, dressed as a button.

import { Icon } from '../ui/icon';
import { takeFiles } from './intake';
import './open.css';

export function FilePicker() {
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    takeFiles([...(input.files ?? [])]);
    // Without this, choosing the same file again after mending it would do nothing.
    input.value = '';
  }
  return (
    <label class="button quiet file-picker" title="Or drop a file anywhere, or paste its text">
      <Icon name="open" />
      Open instance
      <input type="file" multiple onChange={choose} />
    </label>
  );
}
