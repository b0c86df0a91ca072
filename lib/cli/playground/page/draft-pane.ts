// The pane in which a grammar in a notation is edited, with the options to read it by.
import type { Draft } from '../../grammar/draft.js';
import type { Problem } from '../protocol.js';
import { STARTERS } from '../starters.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { showProblems } from './panels.js';

export class DraftPane {
  readonly editor: Editor;
  readonly #root: string | undefined;
  readonly #notation = byId<HTMLSelectElement>('notation');
  readonly #keep = byId<HTMLInputElement>('keep');
  readonly #ignorePredicates = byId<HTMLInputElement>('ignore-predicates');

  constructor({ text, notation, root, keep = [], ignorePredicates = false }: Draft, onChange: () => void) {
    byId('draft').hidden = false;
    const hint = 'Type or paste a grammar. Its first rule is the root.';
    this.editor = new Editor(byId('draft-editor'), { label: 'Grammar', text, hint, onChange });
    this.#root = root;
    this.#notation.value = notation;
    this.#keep.value = keep.join(', ');
    this.#ignorePredicates.checked = ignorePredicates;
    this.#suitNotation();
    this.#notation.addEventListener('input', () => this.#suitNotation());
    for (const control of [this.#notation, this.#keep, this.#ignorePredicates]) {
      control.addEventListener('input', onChange);
    }
  }

  get draft(): Draft {
    return {
      text: this.editor.text,
      notation: this.#notation.value as Draft['notation'],
      root: this.#root,
      keep: this.#keep.value.split(/[\s,]+/).filter(Boolean),
      ignorePredicates: this.#ignorePredicates.checked,
    };
  }

  showMistake(mistake: Problem | undefined): void {
    showProblems(byId('mistakes'), this.editor, mistake ? [mistake] : []);
  }

  /** A starter that has not been touched gives way to that of the chosen notation. The user's own text stays. */
  #suitNotation(): void {
    const { text, notation } = this.draft;
    byId('predicates').hidden = notation !== 'peg';
    const starter = STARTERS[notation];
    if (text === starter.text || !Object.values(STARTERS).some((each) => each.text === text)) return;
    this.#keep.value = starter.keep.join(', ');
    this.editor.text = starter.text;
  }
}
