// A modal dialog, open for as long as it is rendered.

import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './controls';

interface Props {
  title: string;
  /** Shown beside the title. It follows Close, which takes the first focus. */
  help?: ComponentChildren;
  wide?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog(props: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    const opener = document.activeElement;
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} class={props.wide ? 'wide' : ''} aria-labelledby={id} onCancel={props.onClose}>
      <div class="card-head">
        <h2 id={id}>{props.title}</h2>
        <Button look="quiet small push" icon="close" label="Close" onClick={props.onClose} />
        {props.help}
      </div>
      <div class="padded">{props.children}</div>
    </dialog>
  );
}
