// What the file of a classic problem offers: its other problems, and its model as text.

import { session } from '../session/session';
import { MAX_EDITABLE_BYTES } from '../session/text';
import { Button } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { Counter } from '../ui/small-controls';

export function InstanceChoice() {
  const [from, count] = [session.origin.value, session.problem.value?.instances ?? 1];
  if (!from) return null;
  const { title, source, format, as_is, instance = 1 } = from;
  const choose = (at: number) => session.open({ title, source, format, as_is, instance: at + 1 });
  return <Counter label="Problem" value={instance - 1} count={count} onChange={choose} />;
}

/** A model that is too long for the editor is saved as a file. */
export function ModelButton() {
  const [from, problem] = [session.origin.value, session.problem.value];
  if (!from || !problem?.model_bytes) return null;
  const isEditable = problem.model_bytes <= MAX_EDITABLE_BYTES;
  const title = `${fileStem(from.title)}.atoll`;
  async function act(source: string) {
    if (!isEditable) download(title, source);
    else if (await session.open({ title, source, changes: from?.changes })) session.layout.drawer.value = 'editor';
  }
  const refuse = (error: unknown) => session.errors.report('Could not write the model', error);
  return (
    <Button look="quiet" onClick={() => problem.toAtoll().then(act, refuse)}>
      {isEditable ? 'Edit as a model' : 'Save as a model'}
    </Button>
  );
}
