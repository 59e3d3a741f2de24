// The editor: a problem as text, which the rest of the page follows.

import { useSignal, useSignalEffect } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { session } from '../session/session';
import type { Draft } from '../session/text';
import { Button } from '../ui/controls';
import { Icon } from '../ui/icon';
import { mountEditor } from './code-mirror';
import { drafts, unstored } from './drafts';
import { Tables } from './tables';
import {
  adopt,
  apply,
  begin,
  beginWanted,
  blank,
  current,
  fault,
  isOpenProblem,
  rename,
  saveFile,
  switchTo,
} from './text';
import './editor.css';

function summary({ title, text }: Draft) {
  const firstLine = text.match(/^[^#\s].{0,40}/m)?.[0];
  return firstLine ? `${title}: ${firstLine}` : title;
}

function Texts() {
  const all = [current.value, ...drafts.value.filter(({ id }) => id !== current.value.id)];
  return (
    <select
      aria-label="Your texts"
      value={current.value.id}
      onChange={(event) => switchTo(all[event.currentTarget.selectedIndex])}
    >
      {all.map((draft) => (
        <option key={draft.id} value={draft.id}>
          {draft === current.value ? draft.title : summary(draft)}
        </option>
      ))}
    </select>
  );
}

function Name({ onDone }: { onDone: () => void }) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  function finish() {
    const title = field.current?.value.trim();
    if (title && title !== current.value.title) rename(title);
    onDone();
  }
  function press(event: KeyboardEvent) {
    if (event.key === 'Escape' && field.current) field.current.value = '';
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    event.preventDefault();
    finish();
  }
  return (
    <input
      aria-label="Name of the text"
      defaultValue={current.value.title}
      ref={field}
      onBlur={finish}
      onKeyDown={press}
    />
  );
}

function Standing({ goToFault }: { goToFault: () => void }) {
  if (fault.value) {
    return (
      <button type="button" class="editor-fault" onClick={goToFault}>
        <Icon name="warning" />
        <span>
          {fault.value.message}
          <span class="hint">
            {session.text.namesWanted().length > 0 && 'Drop or open the file, or paste its cells. '}
            Until this is mended,{' '}
            {session.origin.value ? 'the page keeps the problem that it had' : 'there is nothing to solve'}.
          </span>
        </span>
      </button>
    );
  }
  if (isOpenProblem.value || session.loader.loading.value)
    return (
      <p class="hint editor-note">
        {!unstored.value && 'This browser keeps what you type, but may clear it: it is safe only once saved as a file.'}{' '}
        Ctrl+Enter solves.
      </p>
    );
  return (
    <div class="message">
      <p>Another problem is open.</p>
      <Button look="small" onClick={() => apply()}>
        Use this text
      </Button>
    </div>
  );
}

function showSyntax() {
  session.layout.dialog.value = 'syntax';
}

export default function Editor() {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<ReturnType<typeof mountEditor>>(null);
  const isNaming = useSignal(false);
  function endNaming() {
    isNaming.value = false;
    editor.current?.focus();
  }
  const isNewWanted = session.text.isNewWanted.value;
  useLayoutEffect(() => {
    if (isNewWanted) beginWanted();
  }, [isNewWanted]);
  useLayoutEffect(() => {
    if (!host.current) return;
    editor.current = mountEditor(host.current);
    editor.current.focus();
    begin();
    return editor.current.dispose;
  }, []);
  useSignalEffect(() => {
    if (session.origin.value) adopt(session.origin.value);
  });
  return (
    <>
      <div class="editor-tools">
        {isNaming.value ? <Name onDone={endNaming} /> : <Texts />}
        <Button look="quiet small" icon="edit" label="Rename the text" onClick={() => (isNaming.value = true)} />
        <Button look="quiet small" icon="plus" onClick={() => switchTo(blank())}>
          New
        </Button>
        <Button look="quiet small" icon="download" onClick={saveFile}>
          Save
        </Button>
        <Button look="quiet small" icon="book" aria-haspopup="dialog" onClick={showSyntax}>
          Syntax
        </Button>
      </div>
      <div class="editor-text" ref={host} />
      <Tables />
      <div class="editor-standing" aria-live="polite">
        {unstored.value && <p class="message notice">This browser won't keep your text. Save it to a file.</p>}
        <Standing goToFault={() => editor.current?.goToFault()} />
      </div>
    </>
  );
}
