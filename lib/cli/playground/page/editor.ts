// A CodeMirror editor, for the input or the grammar, that can underline, colour and highlight ranges.
import { acceptCompletion, autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertTab, isolateHistory } from '@codemirror/commands';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Transaction } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Offsets, Problem, StyledRange } from '../protocol.js';
import { crlf } from './line-ends.js';
import { markLayer } from './mark-layer.js';

const pointed = markLayer();
const coloured = markLayer();

/** Left to type over a selection, the browser would carry its colour over in an inline style, which the page forbids. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const LONGER_THAN_A_WORD = 12;

function isPaste(transaction: Transaction): boolean {
  let longest = 0;
  transaction.changes.iterChangedRanges((_from, _to, from, to) => {
    longest = Math.max(longest, to - from);
  });
  return transaction.isUserEvent('input') && longest > LONGER_THAN_A_WORD;
}

interface EditorSettings {
  label: string;
  text: string;
  /** Shown while there is no text. */
  hint: string;
  completions?: CompletionSource;
  typesCrlf?(): boolean;
  /** `isPasted` tells whether the user put in a longer text at once. */
  onChange(isPasted: boolean): void;
}

/** Its offsets are those of its `text`, so places from the grammar need no conversion. */
export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, { label, text, hint, completions, typesCrlf, onChange }: EditorSettings) {
    const extensions = [
      // A carriage return stays in the text, and is shown, since it matters to a grammar.
      EditorState.lineSeparator.of('\n'),
      EditorView.cspNonce.of(document.querySelector<HTMLElement>('[nonce]')?.nonce ?? ''),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.lineWrapping,
      EditorView.updateListener.of(
        ({ docChanged, transactions }) => docChanged && onChange(transactions.some(isPaste)),
      ),
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      typeOverSelection,
      placeholder(hint),
      autocompletion({ override: completions ? [completions] : [], icons: false }),
      typesCrlf ? crlf(typesCrlf) : [],
      // After Escape, Tab leaves the editor.
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        { key: 'Tab', run: insertTab },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      coloured.field,
      pointed.field,
    ];
    this.#view = new EditorView({ parent, doc: text, extensions });
  }

  focus(): void {
    this.#view.focus();
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  /** `line:column` of an offset. */
  placeOf(offset: number): string {
    const [at] = this.#within([offset, offset]);
    const line = this.#view.state.doc.lineAt(at);
    return `${line.number}:${at - line.from + 1}`;
  }

  highlight(range: Offsets | undefined): void {
    this.#view.dispatch({ effects: pointed.set.of(range ? [['pointed', ...range]] : []) });
  }

  colour(marks: readonly StyledRange[]): void {
    this.#view.dispatch({ effects: coloured.set.of(marks.map(([kind, ...range]) => [`mark-${kind}`, ...range])) });
  }

  reveal(range: Offsets): void {
    this.#view.dispatch({ effects: EditorView.scrollIntoView(this.#within(range)[0], { yMargin: 60 }) });
  }

  moveTo(range: Offsets): void {
    this.#view.dispatch({ selection: { anchor: this.#within(range)[0] }, scrollIntoView: true });
    this.#view.focus();
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ range, message, severity, kind }): Diagnostic[] => {
      if (!range) return [];
      const [from, to] = this.#within(range);
      // A syntax error has only one character, which is too little to see.
      const word = kind === 'ParseError' && to > from ? this.#view.state.wordAt(from) : null;
      return [{ from, to: Math.max(to, word?.to ?? 0), severity, message }];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  #within([from, to]: Offsets): Offsets {
    const { length } = this.#view.state.doc;
    return [Math.min(from, length), Math.min(to, length)];
  }
}
