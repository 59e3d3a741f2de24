// CodeMirror, tied to the editor's text and its error.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { effect } from '@preact/signals';
import { AtollError } from 'atoll-csp';
import { session } from '../session/session';
import { completion } from './completion';
import { atollLanguage } from './language';
import { contradictingLines, markedLines, markLines } from './marked-lines';
import { current, fault, flush, isOpenProblem, leave, openings, saveFile, type } from './text';

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '0.92rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-content': { caretColor: 'var(--text)', padding: '0.5rem 0' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--muted)', paddingLeft: '0.4rem' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--text)' },
  '.cm-lintRange-error': {
    background: 'var(--conflict-soft)',
    textDecoration: 'underline wavy var(--conflict)',
    textUnderlineOffset: '0.25em',
  },
  '.cm-lintRange-warning': {
    background: 'none',
    textDecoration: 'underline dotted var(--accent)',
    textUnderlineOffset: '0.25em',
  },
  '.cm-contradicting': { background: 'var(--contradiction-soft)', boxShadow: 'inset 0.2rem 0 var(--contradiction)' },
  '.cm-tooltip': { background: 'var(--surface)', border: '1px solid var(--line-strong)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'inherit',
  },
  '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal' },
  '.cm-diagnostic-error': { borderColor: 'var(--conflict)' },
});

const command = (key: string, act: () => unknown) => ({
  key,
  run() {
    flush();
    act();
    return true;
  },
});

/** Left to itself, Chromium gives such text the colours of what it replaces, in a style that the page's policy forbids. */
function typeOverSelection(event: InputEvent, view: EditorView) {
  if (event.inputType !== 'insertText' || !event.data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

const extensions = [
  theme,
  atollLanguage,
  completion,
  markedLines,
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  bracketMatching(),
  keymap.of([
    command('Mod-Enter', () => session.run.solve()),
    command('Mod-s', saveFile),
    ...defaultKeymap,
    ...historyKeymap,
  ]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Problem text', tabindex: '0' }),
  EditorView.domEventHandlers({ blur: () => void leave(), beforeinput: typeOverSelection }),
  EditorView.updateListener.of((update) => update.docChanged && type(update.state.doc.toString())),
];

/** The reader counts characters; the editor counts UTF-16 units. */
function locate(error: Error | undefined, text: Text): Diagnostic[] {
  if (!(error instanceof AtollError) || !error.line) return [];
  const line = text.line(Math.min(error.line, text.lines));
  const offset = (characters: number) => line.from + [...line.text].slice(0, characters).join('').length;
  const start = (error.column ?? 1) - 1;
  return [{ from: offset(start), to: offset(start + (error.length ?? 1)), severity: 'error', message: error.reason }];
}

/** The reader's notices that name a line. */
function warnings(text: Text): Diagnostic[] {
  const notices = isOpenProblem.value && !fault.value ? (session.problem.value?.notices ?? []) : [];
  return notices.flatMap((notice) => {
    const [, number, message] = /^Line (\d+): (.*)/.exec(notice) ?? [];
    if (!(Number(number) >= 1 && Number(number) <= text.lines)) return [];
    const { from, to } = text.line(Number(number));
    return { from, to, severity: 'warning', message };
  });
}

/** Kept while the editor is closed, for its undo history. */
let earlier: { opening: number; state: EditorState } | undefined;

export function mountEditor(host: HTMLElement) {
  // In a shadow root CodeMirror adopts its style sheet. Elsewhere it adds a <style>, which the page's policy forbids.
  const root = host.attachShadow({ mode: 'open' });
  const view = new EditorView({ root, parent: root, state: earlier?.state });
  let opening = earlier?.opening;
  const stops = [
    effect(() => {
      if (opening !== openings.value) view.setState(EditorState.create({ doc: current.peek().text, extensions }));
      opening = openings.value;
    }),
    effect(() => {
      const { doc } = view.state;
      view.dispatch(setDiagnostics(view.state, [...locate(fault.value, doc), ...warnings(doc)]));
    }),
    effect(() => {
      const lines = contradictingLines.value;
      const first =
        lines[0] <= view.state.doc.lines ? [EditorView.scrollIntoView(view.state.doc.line(lines[0]).from)] : [];
      view.dispatch({ effects: [markLines.of(lines), ...first] });
    }),
  ];
  return {
    focus: () => view.focus(),
    goToFault() {
      const [place] = locate(fault.value, view.state.doc);
      if (place) view.dispatch({ selection: { anchor: place.from, head: place.to }, scrollIntoView: true });
      view.focus();
    },
    dispose() {
      for (const stop of stops) stop();
      flush();
      earlier = { opening: openings.value, state: view.state };
      view.destroy();
    },
  };
}
