// Finds what the grammar tries at the end of a text. It may offer too much, so verify.ts tests each offer.
import { literalOf } from '../../atoms/literals.js';
import { type Mask, NONE } from '../../atoms/mask.js';
import { childrenOf, type Node, type Note } from '../../atoms/node.js';
import { capturedText } from '../../engine/match/captures.js';
import { Run } from '../../engine/match/run.js';
import type { Op } from '../../engine/ops.js';
import { Gatherer } from './gatherer.js';
import { wholeLiterals } from './whole-literals.js';

export type Suggest = Extract<Note, { type: 'suggest' }>;

export type Offer = { start: number } & (
  | { type: 'text'; text: string; fragment: boolean } // a fragment is one symbol, such as a quote, that starts something
  | { type: 'label'; name: string; first: Mask }
  | { type: 'suggest'; note: Suggest }
  | { type: 'next'; first: Mask } // a terminal that was tried at the end
  | { type: 'reach' } // something read up to the end, or wanted to read beyond it
);

/** How far before the end a literal may start and still be sure to be offered. */
export const LOOK_BACK = 256;

export const endsInWord = (text: string): boolean => /\p{ID_Continue}$/u.test(text.slice(-2));

export const startsWith = (word: string, typed: string, ignoreCase: boolean): boolean =>
  ignoreCase ? word.toLowerCase().startsWith(typed.toLowerCase()) : word.startsWith(typed);

export class Offers extends Gatherer<Offer> {
  /** Where the literals, RegExps and tokens start that matched up to the end. Each may have kept a later option from being tried. */
  readonly lastStarts = new Set<number>();
  readonly #end: number;
  readonly #suggests = new Map<Suggest, number>();
  #suggesting = 0;
  #partial: Run | undefined;

  /** @param typed all the text before the cursor, of which `run` reads some or all */
  constructor(
    private readonly run: Run,
    private readonly typed: string,
  ) {
    super(run.input.length - LOOK_BACK);
    this.#end = run.input.length;
  }

  override open(op: Op): void {
    super.open(op);
    if (op.node?.kind === 'note' && op.node.note.type === 'suggest') this.#suggesting++;
  }

  tried(op: Op, from: number, _to: number, end: number): void {
    const { node } = op;
    if (!node || (from < this.floor && this.#suggesting === 0)) return;
    const literal = literalOf(node);
    if (literal) this.#offerText(from, literal.text, literal.ignoreCase);
    else if (node.kind === 'backref')
      this.#offerText(from, capturedText(this.run.captures, node.name) ?? node.default ?? '', false);
    else if (node.kind !== 'match') return;
    if (from === this.#end) this.add(`next ${op.first}`, { type: 'next', start: from, first: op.first });
    if (end === this.#end && op.type !== 'set') this.lastStarts.add(from);
    if (this.#suggesting > 0 && (end === this.#end || from === this.#end || this.#wantsMore(op, from))) this.#reach();
  }

  protected revise({ node }: Op, from: number, end: number): void {
    if (node?.kind !== 'note') return;
    const { note } = node;
    if (note.type === 'suggest') {
      this.#suggesting--;
      if (from === this.#end || this.items?.has('reach')) this.#offerWords(from, note);
    } else if (note.type === 'word') {
      this.#drop((offer) => offer.type !== 'next');
      if (from >= this.floor) this.#offerText(from, note.text, ignoresCase(node.body));
    } else if (note.type === 'token') {
      if (end === this.#end && this.run.trim(from, end) === end) this.lastStarts.add(from);
      this.#keepWhole(node, from);
      // The point after `1` would make a longer number, but it is not what comes next.
      if (end >= 0) this.#drop((offer) => offer.start >= end && offer.type === 'text' && offer.fragment);
    } else if (note.type === 'label') {
      this.#keepWhole(node, from);
      const covered = (offer: Offer): boolean => offer.type === 'label' || (offer.type === 'text' && offer.fragment);
      this.#drop((offer) => offer.start === from && covered(offer));
      if (note.opaque) this.#drop(({ type }) => type === 'text' || type === 'label');
      if (from === this.typed.length) this.#offerLabel(from, note.name);
    }
  }

  /** A symbol that is a whole match of the token or label `node` is no fragment. */
  #keepWhole(node: Node, from: number): void {
    let whole: Set<string> | undefined;
    for (const [key, offer] of this.items ?? []) {
      if (offer.type !== 'text' || !offer.fragment || offer.start !== from || !offer.text.trim()) continue;
      whole ??= wholeLiterals(node);
      if (whole.has(offer.text)) this.add(key, { ...offer, fragment: false });
    }
  }

  #drop(unwanted: (offer: Offer) => boolean): void {
    for (const [key, offer] of this.items ?? []) if (unwanted(offer)) this.items?.delete(key);
  }

  #offerLabel(start: number, name: string): void {
    let first = NONE;
    for (const offer of this.items?.values() ?? []) if (offer.type === 'next') first |= offer.first;
    this.add(`label ${name} ${first}`, { type: 'label', start, name, first });
  }

  #offerText(start: number, text: string, ignoreCase: boolean): void {
    const missing = start + text.length - this.typed.length;
    if (missing < 0 || !text || !startsWith(text, this.typed.slice(start), ignoreCase)) return;
    this.#reach();
    // A finished word stays among the longer ones that start with it. A finished symbol is just behind the cursor.
    if (missing === 0 && !endsInWord(text)) return;
    const fragment = text.length === 1 && !endsInWord(text);
    this.add(`text ${start} ${text}`, { type: 'text', start, text, fragment });
  }

  #offerWords(start: number, note: Suggest): void {
    if (!this.#suggests.has(note)) this.#suggests.set(note, this.#suggests.size);
    this.add(`suggest ${start} ${this.#suggests.get(note)}`, { type: 'suggest', start, note });
  }

  #reach(): void {
    this.add('reach', { type: 'reach', start: this.#end });
  }

  /** Whether the RegExp `op` would have read on, had there been more text. */
  #wantsMore(op: Op, from: number): boolean {
    if (op.type !== 'act' || op.node?.kind !== 'match') return false;
    this.#partial ??= new Run(this.run.source, this.run.maxDepth, true, this.run.context);
    this.#partial.restart();
    op.act(this.#partial, from, from);
    return this.#partial.hitEnd;
  }
}

const ignoresCase = (word: Node): boolean => childrenOf(word).some((part) => part.kind === 'str' && part.ignoreCase);
