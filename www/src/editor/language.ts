// Colours for the words of the .atoll format. Only the solver's reader decides what the text means.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { ALL_RELATIONS } from '../parts/allen';
import { KEYWORDS, OTHER_KEYWORDS } from './words';

const BOLD = new Set([...Object.keys(KEYWORDS), ...OTHER_KEYWORDS]);
const RELATIONS = new RegExp(`^(${ALL_RELATIONS.toSorted((a, b) => b.length - a.length).join('|')})\\b`, 'i');

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: '#' } },
  token(stream) {
    if (stream.match(/^(#|\/\/).*/)) return 'comment';
    if (stream.match(/^("[^"]*"?|“[^”]*”?|'[^']*'?)/)) return 'string';
    if (stream.match(/^\d+([:.]\d+)?/)) return 'number';
    if (stream.match(RELATIONS)) return 'atom';
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) {
      if (BOLD.has(stream.current().toLowerCase())) return 'keyword';
      return stream.peek() === '(' ? 'atom' : null;
    }
    stream.next();
    return null;
  },
});

const colors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.atom, color: 'var(--series-5)' },
  { tag: tags.string, color: 'var(--series-3)' },
  { tag: tags.number, color: 'var(--series-1)' },
]);

export const atollLanguage = [language, syntaxHighlighting(colors)];
