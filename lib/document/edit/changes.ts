// Turns what an edit asks for into changes, each with the candidates that might do it, the most natural first.
import { ABSENT, isList } from '../../places/members.js';
import type { Item, List, Outline } from '../../syntax/outline.js';
import { isSameRange, type Range } from '../../text/source.js';
import { Fragment, type Quoted } from '../splice/fragment.js';
import { Lines } from '../splice/lines.js';
import { ListLayout } from '../splice/list-layout.js';
import { SPACINGS, type Spacing, spliceList } from '../splice/list-splices.js';
import { type NewSource, withTerminators } from '../splice/terminators.js';
import { bracketsOf } from './brackets.js';
import type { Claim, Claiming } from './proof.js';
import { spellingsOf } from './spellings.js';
import { SPREAD, type Target } from './target.js';
import type { Scalar } from './types.js';

/** One call of a member of `Editable`. */
export interface Request {
  readonly target: Target;
  readonly verb: string;
}

export interface EditSplice extends Claiming {
  readonly request: Request;
  /** Where `text` comes from, if that has several lines. */
  readonly fragment?: Fragment | undefined;
}

export interface Change {
  /** Makes the splices of each candidate in turn. There is at least one. */
  candidates(): Iterator<EditSplice[], undefined>;
  /** For a change of one splice, the item around it. */
  readonly item?: Item | undefined;
  /** For `set`. */
  readonly wanted?: { readonly target: Target; readonly value: Scalar };
}

interface NewItem extends Request, NewSource {
  readonly quoted: readonly Quoted[];
}

interface ListEdits {
  readonly removed: Set<number>;
  readonly before: Map<number, NewItem[]>;
  readonly after: Map<number, NewItem[]>;
  /** The latest, which answers for the punctuation. */
  request: Request;
}

/** How many of the texts that were read last are looked for in new source. */
const MOST_QUOTED = 8;

const hasLines = (text: string): boolean => /[\n\r]/.test(text);

function withoutBlanks(text: string, { from, to }: Range): Range {
  const old = text.slice(from, to);
  return old.trim() ? { from: to - old.trimStart().length, to: from + old.trimEnd().length } : { from, to };
}

function* inTurn(makers: readonly (() => EditSplice[])[]): Generator<EditSplice[], undefined> {
  for (const make of makers) yield make();
}

/** What looks like a comment at the end of a new item. The proof tells whether it is one. */
const REMARK = /[ \t](?:#|\/\/|--|[;%]).*$/;

/** Moves each separator that follows a new item's comment to before it, where the comment cannot take it in. */
function separatorsFirst(splices: readonly EditSplice[]): EditSplice[] {
  const all = [...splices];
  for (const [index, item] of splices.entries()) {
    const [remark, next] = [item.claim && REMARK.exec(item.text), splices[index + 1]];
    const separator = next && !next.claim && next.from === item.from ? next.text.trimEnd() : '';
    if (!remark || !separator) continue;
    const { from, to, request, order = 0 } = item;
    all[index] = { ...item, text: item.text.slice(0, remark.index) };
    all[index + 1] = { ...next, text: next.text.slice(separator.length) };
    all.push(
      { from, to, request, order: order + 0.25, text: separator },
      { from, to, request, order: order + 0.5, text: remark[0], claim: { replaces: false, is: 'trivia' } },
    );
  }
  return all;
}

export class Changes {
  readonly #own: Change[] = [];
  readonly #lists = new Map<List, ListEdits>();
  readonly #lines: Lines;
  #quoted: Quoted[] = [];
  #brackets: string[] | undefined;
  #isUnit: ((range: Range) => boolean) | undefined;
  readonly #replaced: number[] = [];

  constructor(private readonly outline: Outline) {
    this.#lines = new Lines(outline.source);
  }

  all(): Change[] {
    const { outline } = this;
    const models = new Map(outline.lists.filter(({ items }) => items.length > 1).map((list) => [list.shape, list]));
    const ofLists = [...this.#lists].map(([list, edits]): Change => {
      const model = models.get(list.shape);
      const layout = new ListLayout(outline, this.#lines, list, model && new ListLayout(outline, this.#lines, model));
      const added = [...edits.before.values(), ...edits.after.values()].flat();
      const fittings = added.some(({ source }) => hasLines(source)) ? [true, false] : [true];
      const { shape, items } = list;
      // An empty list has no habit to follow, so it gets a terminator only if the grammar demands one.
      const endings =
        shape.terminators.length > 0 && added.length > 0 ? [items.length > 0, items.length === 0] : [false];
      const splicesFor = (spacing: Spacing, fits: boolean, terminates: boolean): EditSplice[] => {
        const splices = spliceList(layout, edits, spacing);
        const all = terminates ? withTerminators(outline.text, list, splices) : splices;
        return all.map(({ added, indent = '', ...splice }) => {
          if (!added) return { ...splice, request: edits.request };
          const written = this.#written(added.source, fits ? indent : undefined, added.quoted);
          const claim = { replaces: false, is: list, isTerminated: !!added.isTerminated };
          return { ...splice, ...written, request: added, claim };
        });
      };
      const candidates = (added.length > 0 ? SPACINGS : SPACINGS.slice(0, 1)).flatMap((spacing) =>
        fittings.flatMap((fits) => endings.map((terminates) => () => splicesFor(spacing, fits, terminates))),
      );
      const hasRemark = shape.separator !== '' && added.some(({ source }) => REMARK.test(source));
      const all = candidates.flatMap((make) => (hasRemark ? [make, () => separatorsFirst(make())] : [make]));
      return { candidates: () => inTurn(all) };
    });
    return [...this.#own, ...ofLists];
  }

  /** Gives the text of a part. Should new source hold it, its lines can then be indented for their new place. */
  textOf(target: Target): string {
    const { from, to } = target.range('read');
    const text = this.outline.text.slice(from, to);
    if (hasLines(text))
      this.#quoted = [{ text, indent: this.#lines.indentAt(from) }, ...this.#quoted.slice(0, MOST_QUOTED)];
    return text;
  }

  replace(target: Target, source: string): void {
    const request = { target, verb: 'replace' };
    const { outline } = this;
    const given = target.range(request.verb);
    if (target.outliers(given).length > 0) throw target.refusal(request.verb, SPREAD);
    // A record may have read the comments and the line break after it. They stay.
    const range = target.isTrivia || outline.text.length === given.to - given.from ? given : outline.trimmed(given);
    const isSame = this.textOf(target) === source;
    const [quoted, item] = [this.#quoted, target.itemAround(range)];
    const isItem = item && isSameRange(item, range) && target.value !== ABSENT && !isList(target.value);
    this.#replaced.push(range.from);
    const claimOf = (isBracketed: boolean): Claim => {
      this.#isUnit ??= outline.unitsAt(this.#replaced);
      const is = target.isTrivia
        ? 'trivia'
        : isItem
          ? item.list
          : this.#isUnit(range) || range.from === range.to
            ? 'unit'
            : 'anything';
      return { replaces: true, is, isBracketed };
    };
    const text = isSame ? outline.text.slice(range.from, range.to) : source;
    const indents = hasLines(text) && !isSame ? [this.#lines.indentAt(range.from), undefined] : [undefined];
    this.#brackets ??= bracketsOf(outline.program);
    const candidates = ['', ...this.#brackets].flatMap((pair) =>
      indents.map((indent) => () => {
        const written = this.#written(pair ? pair[0] + text.trim() + pair[1] : text, indent, quoted);
        return [{ ...range, ...written, request, claim: claimOf(pair !== '') }];
      }),
    );
    this.#own.push({ candidates: () => inTurn(candidates), item });
  }

  set(target: Target, value: Scalar): void {
    const request = { target, verb: 'set' };
    const { outline } = this;
    if (target.key === ABSENT)
      throw target.refusal('set', 'name it by its holder and its key, as in at(server, "port")');
    const outer = target.range('set');
    if (outline.hasComment(outer)) throw target.refusal('set', 'a comment in its text would be lost');
    const { from, to } = target.inner as Range;
    const quote = outline.text[from - 1];
    const isQuoted = /^["'`]$/.test(quote ?? '') && outline.text[to] === quote;
    const ranges = [...(isQuoted ? [{ from: from - 1, to: to + 1 }] : []), { from, to }, outer];
    const claim: Claim = { replaces: true, is: 'anything' };
    function* candidates(): Generator<EditSplice[], undefined> {
      // What the grammar reads around a bare value, such as the blanks in a cell, had better stay.
      const all = ranges.flatMap((range) => [withoutBlanks(outline.text, range), range]);
      for (const [index, { from, to }] of all.entries()) {
        if (all.findIndex((other) => isSameRange(other, all[index])) < index) continue;
        const old = outline.text.slice(from, to);
        const tried = new Set<string>();
        for (const text of Object.is(value, target.value) ? [old] : spellingsOf(value, old)) {
          if (!tried.has(text)) yield [{ from, to, text, request, claim }];
          tried.add(text);
        }
      }
    }
    this.#own.push({ candidates, item: outline.holderOf(outer), wanted: { target, value } });
  }

  insert(target: Target, side: 'before' | 'after', source: string): void {
    const verb = `insert ${side}`;
    const items = target.items(verb);
    const { list, index } = side === 'before' ? items[0] : items[items.length - 1];
    this.#add(list, side, index, { target, verb }, source);
  }

  append(target: Target, source: string): void {
    const verb = 'append to';
    const end = target.end(verb);
    this.#add('list' in end ? end.list : end, 'after', 'list' in end ? end.index : -1, { target, verb }, source);
  }

  remove(target: Target): void {
    const verb = 'remove';
    for (const { list, index } of target.items(verb)) {
      const { removed } = this.#editsOf(list, { target, verb });
      if (removed.has(index)) throw target.refusal(verb, 'it overlaps another edit, which removes the same item');
      const gaps = [index - 1, index].filter((at) => at >= 0 && at + 1 < list.items.length);
      const separators = gaps.map((at) =>
        this.outline.trimmed({ from: list.items[at].to, to: list.items[at + 1].from }),
      );
      if (separators.some((range) => this.outline.hasComment(range)))
        throw target.refusal(verb, 'a comment in its separator would be lost');
      removed.add(index);
    }
  }

  #add(list: List, side: 'before' | 'after', index: number, request: Request, source: string): void {
    const added = this.#editsOf(list, request)[side];
    if (!added.has(index)) added.set(index, []);
    // The list has its own line breaks and indentation.
    const bare = source.replace(/^\s+|[\n\r]\s*$/g, '');
    added.get(index)?.push({ ...request, source: bare, quoted: this.#quoted });
  }

  #editsOf(list: List, request: Request): ListEdits {
    const edits = this.#lists.get(list) ?? { removed: new Set(), before: new Map(), after: new Map(), request };
    this.#lists.set(list, Object.assign(edits, { request }));
    return edits;
  }

  /** @param indent left out for the text just as it was given */
  #written(
    source: string,
    indent: string | undefined,
    quoted: readonly Quoted[],
  ): Pick<EditSplice, 'text' | 'fragment'> {
    if (indent === undefined || !hasLines(source)) return { text: source };
    const fragment = new Fragment(source, indent, this.#lines.lineBreak, quoted);
    return { text: fragment.text, fragment };
  }
}
