// Offers the grammar's completions in the input's editor.
import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import type { Question } from '../protocol.js';
import { ask } from './client.js';

/** The grammar's completions: all of them on request, and while typing only those that finish a word. */
export function completionsFor(subject: () => Question<'run'>): CompletionSource {
  return async (context) => {
    const { state, pos: offset, explicit } = context;
    const withdrawal = new AbortController();
    context.addEventListener('abort', () => withdrawal.abort(), { onDocChange: true });
    const reply = await ask('complete', { ...subject(), offset }, withdrawal.signal);
    if (reply.failure !== undefined) return null;
    const wanted = reply.answer.filter(
      ({ start, text }) => explicit || (text !== undefined && start < offset && text !== state.sliceDoc(start, offset)),
    );
    const options = wanted.map(({ start, text, display }): Completion => {
      if (text === undefined) return { label: display, detail: 'expected', apply: '' };
      // A word takes the place of the whole word that the cursor is in.
      const to = start < offset && /[\p{L}\p{N}_]$/u.test(text) ? (state.wordAt(offset)?.to ?? offset) : offset;
      const edit = { changes: { from: start, to, insert: text }, selection: { anchor: start + text.length } };
      return { label: display, apply: (view) => view.dispatch(edit) };
    });
    return { from: offset, options, filter: false };
  };
}
