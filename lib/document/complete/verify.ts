// Runs the grammar over the text as it would be after a completion.
import { literalOf } from '../../atoms/literals.js';
import { type Mask, maskOf } from '../../atoms/mask.js';
import type { Checkpoint } from '../../engine/explain/checkpoint.js';
import { Interpreter } from '../../engine/match/interpreter.js';
import type { Op } from '../../engine/ops.js';
import { Gatherer } from './gatherer.js';

type Sought = (op: Op, from: number, end: number) => boolean;

/** Gathers the attempts that are `sought`, less those whose text something around them went on to refuse. */
class SoughtAttempts extends Gatherer<true> {
  #count = 0;

  constructor(
    floor: number,
    private readonly sought: Sought,
  ) {
    super(floor);
  }

  tried(op: Op, from: number, to: number, end: number): void {
    if (to < this.floor) return;
    if (op.type !== 'act' || !op.body) this.#note(op, from, end);
    else if (end >= 0) return;
    else if (op.node) this.items = undefined;
    // An operator that may not be chained opens nothing of its own, and refuses only what was just read.
    else if (to > from) this.items?.delete(`${this.#count}`);
  }

  protected revise(op: Op, from: number, end: number): void {
    if (op.node?.kind !== 'note') return;
    if (op.node.note.type === 'word' && end < 0) this.items = undefined;
    this.#note(op, from, end);
  }

  #note(op: Op, from: number, end: number): void {
    if (!this.sought(op, from, end)) return;
    // One entry stands for this attempt and all inside it.
    if (op.type === 'note') this.items = undefined;
    this.add(`${++this.#count}`, true);
  }
}

function occurs(checkpoint: Checkpoint, text: string, start: number, sought: Sought): boolean {
  const attempts = new SoughtAttempts(start, sought);
  checkpoint.moveTo(text, start - 1);
  checkpoint.watch(text, (run) => new Interpreter(run, run.source.start, 0, attempts));
  return (attempts.items?.size ?? 0) > 0;
}

/** Whether, after `before`, the grammar reads all of `word` as one literal, back reference or atom with suggestions. */
export function acceptsText(checkpoint: Checkpoint, before: string, word: string): boolean {
  const text = before + word;
  return occurs(checkpoint, text, before.length, ({ node }, from, end) => {
    if (from !== before.length || end !== text.length) return false;
    return (
      literalOf(node) !== undefined ||
      node?.kind === 'backref' ||
      (node?.kind === 'note' && node.note.type === 'suggest')
    );
  });
}

const WORD_CHARACTERS = 'zqxjkwvyubfghmpcdlrsntoiaeZQXJKWVYUBFGHMPCDLRSNTOIAE7896543210_';

/** A few characters that `first` admits: both those that would run on from a word and those that would not. */
function samples(first: Mask): string[] {
  const admitted = (characters: string[]): string[] =>
    characters.filter((character) => first & maskOf(character.charCodeAt(0))).slice(0, 2);
  const ascii = Array.from({ length: 127 }, (_, index) => String.fromCharCode(126 - index));
  return [...admitted([...WORD_CHARACTERS]), ...admitted(ascii.filter((character) => /\W/.test(character)))];
}

/** Whether the atom labelled `name` is still tried after `before` once its first character has been typed. */
export function acceptsLabel(checkpoint: Checkpoint, before: string, name: string, first: Mask): boolean {
  const sought: Sought = ({ node }, from) =>
    from === before.length && node?.kind === 'note' && node.note.type === 'label' && node.note.name === name;
  const characters = samples(first);
  return characters.length === 0 || characters.some((next) => occurs(checkpoint, before + next, before.length, sought));
}
