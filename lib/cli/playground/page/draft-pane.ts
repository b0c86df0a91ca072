// The pane in which a grammar in a notation is edited, with the options to read it by.
import type { Draft } from '../../grammar/draft.js';
import type { Problem } from '../protocol.js';
import { STARTERS } from '../starters.js';
import { ask } from './client.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { showProblems } from './panels.js';

const field = (id: string): HTMLInputElement => byId(id);
const namesIn = (id: string): string[] =>
  field(id)
    .value.split(/[\s,]+/)
    .filter(Boolean);

/** Where the command's messages name a flag, the page has a control. */
const ADVICE: readonly [RegExp, string][] = [
  [/use --ignore-predicates$/, 'tick "Ignore predicates"'],
  [/use --skip-space/, 'tick "Skip space"'],
];

export const inPageTerms = (problem: Problem): Problem => ({
  ...problem,
  message: ADVICE.reduce((words, advice) => words.replace(...advice), problem.message),
});

export class DraftPane {
  readonly editor: Editor;
  /** It has the options that the page has no control for. */
  #given: Draft;

  constructor(draft: Draft, onChange: () => void) {
    byId('draft').hidden = false;
    this.#given = draft;
    this.editor = new Editor(byId('draft-editor'), {
      label: 'Grammar',
      text: draft.text,
      hint: 'Type or paste a grammar. Its first rule is the root.',
      onChange: (isPasted) => {
        this.#dropStartersKeep();
        onChange();
        if (isPasted) void this.#tellNotation(onChange);
      },
    });
    this.#showOptions();
    field('notation').addEventListener('input', () => this.#changeStarter());
    for (const control of byId('draft').querySelectorAll('.bar :is(input, select)')) {
      control.addEventListener('input', () => {
        this.#suitControls();
        onChange();
      });
    }
  }

  get draft(): Draft {
    const { root, dialect, utf8 } = this.#given;
    const notation = field('notation').value as Draft['notation'];
    const [nodes, tokens] = [namesIn('nodes'), namesIn('tokens')];
    return {
      text: this.editor.text,
      notation,
      root,
      dialect: notation === 'ebnf' ? dialect : undefined,
      utf8: notation === 'abnf' ? utf8 : undefined,
      nodes: nodes.includes('*') || (nodes.length > 0 ? nodes : undefined),
      keep: nodes.length > 0 ? [] : namesIn('keep'),
      skipSpace: field('skip-space').checked,
      tokens: /^\/(.+)\/$/.exec(field('tokens').value.trim())?.[1] ?? (tokens.length > 0 ? tokens : undefined),
      ignoreCase: field('ignore-case').checked,
      ignorePredicates: field('ignore-predicates').checked,
    };
  }

  /** Undo brings the text back. */
  set draft(draft: Draft) {
    this.#given = draft;
    this.#showOptions();
    this.editor.text = draft.text;
  }

  showMistake(mistake: Problem | undefined): void {
    showProblems(byId('mistakes'), this.editor, mistake ? [inPageTerms(mistake)] : []);
  }

  #showOptions(): void {
    const { notation, nodes, keep = [], tokens = [], skipSpace, ignoreCase, ignorePredicates } = this.#given;
    field('notation').value = notation;
    field('nodes').value = nodes === true ? '*' : (nodes ?? []).join(', ');
    field('keep').value = keep.join(', ');
    field('tokens').value = typeof tokens === 'string' ? `/${tokens}/` : tokens.join(', ');
    field('skip-space').checked = skipSpace === true;
    field('ignore-case').checked = ignoreCase === true;
    field('ignore-predicates').checked = ignorePredicates === true;
    this.#suitControls();
  }

  #suitControls(): void {
    byId('predicates').hidden = field('notation').value !== 'peg';
    field('keep').disabled = namesIn('nodes').length > 0;
  }

  /** A starter that has not been touched gives way to that of the chosen notation. The user's own text stays. */
  #changeStarter(): void {
    const { text, notation } = this.draft;
    const starter = STARTERS[notation];
    if (text === starter.text || !Object.values(STARTERS).some((each) => each.text === text)) return;
    field('keep').value = starter.keep.join(', ');
    this.editor.text = starter.text;
  }

  /** A starter's Keep goes once the text lacks one of its rules. */
  #dropStartersKeep(): void {
    const names = namesIn('keep');
    if (!Object.values(STARTERS).some(({ keep }) => keep.join() === names.join())) return;
    if (names.some((name) => !new RegExp(`^\\s*${name}\\s*:*=`, 'm').test(this.editor.text))) field('keep').value = '';
  }

  async #tellNotation(onChange: () => void): Promise<void> {
    const { draft } = this;
    const reply = await ask('notation', { draft });
    if (reply.failure !== undefined || reply.answer === draft.notation || field('notation').value !== draft.notation)
      return;
    field('notation').value = reply.answer;
    this.#suitControls();
    onChange();
  }
}
