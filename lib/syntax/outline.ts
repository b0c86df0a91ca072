// All the structure of a text that edits need: its tokens, rules, captures and operations, and its lists with their
// items. A document does not keep it; it is read by matching again with more marks.
import { CAPTURES, INDENTS } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import type { Settings } from '../engine/attempt.js';
import type { Run } from '../engine/match/run.js';
import { type Act, act, type Op } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import { ENTRY, JOIN, KIND, LIST, MARK, RECORD, SHIFT, TEXT } from '../engine/tape.js';
import type { Entries } from '../engine/values/builder.js';
import type { Range, Source } from '../text/source.js';
import { countBefore } from './comments-around.js';
import { type ListShape, ListShapes } from './list-shapes.js';
import { markNested, syntaxMarker } from './markers.js';
import {
  CAPTURE,
  ELEMENT,
  enclosing,
  entryFor,
  type Marking,
  nameOf,
  OPERAND,
  OPTIONAL_LIST,
  REPEAT,
  RULE,
  typeOf,
} from './marks.js';
import { commentsIn, isTrivia, readMarks, tokenAt } from './table.js';
import { TokenMarks, type Tokens, tokensFrom } from './token-marks.js';

/** Like every range here, it neither starts nor ends with space or a comment. */
export interface Item extends Range {
  readonly list: List;
  readonly index: number;
  /** All that its node read, but for a lexer's space at its end. */
  readonly read: Range;
}

export interface List extends Range {
  readonly shape: ListShape;
  readonly items: Item[];
  /** The smallest item that holds it, and how many do. */
  parent: Item | undefined;
  depth: number;
}

/** The integers of a group: a code, from, to. The code is a rule's entry, or one of the three below. */
export const GROUP = 3;
export const ITEM = -1;
export const OPERATION = -2;
/** A capture, an operand or a whole list: one piece of the text, but no part of its syntax tree. */
export const OTHER = -3;

export type MatchState = Pick<Run, 'captures' | 'indents'>;

/** The lists of each grammar, and its marked nodes by the numbers in their marks. */
const surveys = /* @__PURE__ */ new WeakMap<Program, { shapes: ListShapes; nodes: Facts[] }>();
const states = /* @__PURE__ */ new WeakMap<Source, Map<number, MatchState>>();

const noteState: Act = ({ source, captures, indents }, from, to) => {
  states.get(source)?.set(from, { captures, indents });
  return to;
};

const markOutline: Marking = (program) => {
  const shapes = new ListShapes(program);
  const nodes: Facts[] = [];
  const numbers = new WeakMap<Facts, number>();
  surveys.set(program, { shapes, nodes });
  function numbered(type: number, facts: Facts, body: Op): Op {
    // The tables count the numbers, so that those of a `dynamic`'s nodes have a bound.
    const number = numbers.get(facts) ?? program.tables.text(`\0${nodes.length}`);
    numbers.set(facts, number);
    nodes[number] = facts;
    return enclosing(type, body, number);
  }
  const isCapture = ({ node }: Facts): boolean => node.kind === 'as' || node.kind === 'piped';
  const { lists, optional, elements, operands } = shapes;
  const marker = syntaxMarker(program, markNested, {
    isMarked: (facts) => isCapture(facts) || [lists, optional, elements, operands].some((nodes) => nodes.has(facts)),
    mark(facts, body) {
      let op = isCapture(facts) ? enclosing(CAPTURE, body) : body;
      if (lists.has(facts)) op = numbered(REPEAT, facts, op);
      if (optional.has(facts)) op = numbered(OPTIONAL_LIST, facts, op);
      if (operands.has(facts)) op = enclosing(OPERAND, op);
      if (!elements.has(facts)) return op;
      return numbered(ELEMENT, facts, facts.effects & (CAPTURES | INDENTS) ? act(noteState, 0, op) : op);
    },
  });
  return (lowering, facts, mode, unmarked) => {
    shapes.survey(facts);
    return marker(lowering, facts, mode, unmarked);
  };
};

export class Outline {
  readonly text: string;
  readonly tokens: Tokens;
  readonly comments: readonly Range[];
  /** Inner lists come before outer ones. */
  readonly lists: List[] = [];
  /** Each after those inside it. */
  groups: Int32Array;
  /** For each offset: where the next text that is neither space nor a comment starts, and where the last ended. */
  readonly next: Int32Array;
  readonly last: Int32Array;
  /** In the order of the text, outer ones first. */
  #items: Item[] = [];
  #listsInOrder: List[] | undefined;

  /** @param states what the matcher knew at the start of each item that depends on it */
  constructor(
    readonly source: Source,
    readonly program: Program,
    entries: Entries,
    readonly states: ReadonlyMap<number, MatchState>,
  ) {
    const { length } = source.text;
    this.text = source.text;
    this.tokens = tokensFrom(new TokenMarks(source.text).addAll(entries), length);
    this.comments = commentsIn(this.tokens);
    const { starts, kinds } = this.tokens;
    const [next, last] = [new Int32Array(length + 1), new Int32Array(length + 1)];
    next[length] = length;
    for (let token = 0, at = 0; at < length; token++)
      for (; at < starts[token + 1]; at++) last[at + 1] = isTrivia(kinds[token]) ? last[at] : at + 1;
    for (let at = length - 1; at >= 0; at--) next[at] = last[at + 1] > at ? at : next[at + 1];
    [this.next, this.last] = [next, last];
    this.groups = this.#read(entries);
    this.#nest();
  }

  /** A range, less the space and comments at its ends. If it holds nothing else, it is the empty range at its start. */
  trimmed({ from, to }: Range): Range {
    return this.next[from] < to ? { from: this.next[from], to: this.last[to] } : { from, to: from };
  }

  /** Whether an offset lies strictly inside a token that is neither space nor a comment. */
  splitsToken(offset: number): boolean {
    const token = tokenAt(this.tokens, offset);
    return this.tokens.starts[token] < offset && !isTrivia(this.tokens.kinds[token]);
  }

  /** Whether a comment starts in a range. */
  hasComment({ from, to }: Range): boolean {
    return countBefore(this.comments, from) < countBefore(this.comments, to);
  }

  /** The smallest item that holds a range. Of several with the same text, it is the innermost. */
  holderOf({ from, to }: Range): Item | undefined {
    let item: Item | undefined = this.#items[countBefore(this.#items, from + 1) - 1];
    while (item && (from < to ? item.to : Math.max(item.to, item.read.to)) < to) item = item.list.parent;
    return item;
  }

  /** The lists that lie in a range, or in the space at its end, the outermost first. */
  listsIn({ from, to }: Range): List[] {
    this.#listsInOrder ??= this.lists.toSorted((a, b) => a.from - b.from);
    const lists = this.#listsInOrder;
    const near = lists.slice(
      countBefore(lists, this.last[from] === 0 ? 0 : from),
      countBefore(lists, this.next[to] + 1),
    );
    return near.filter((list) => list.to <= to || list.from === list.to).sort((a, b) => a.depth - b.depth);
  }

  /** Makes the test of whether a range is one token or group. It answers for ranges that start at one of `froms`. */
  unitsAt(froms: Iterable<number>): (range: Range) => boolean {
    const { groups, tokens, text } = this;
    const asked = new Uint8Array(text.length + 1);
    for (const from of froms) asked[from] = 1;
    const found = new Set<string>();
    for (let at = 0; at < groups.length; at += GROUP)
      if (asked[groups[at + 1]]) found.add(`${groups[at + 1]} ${groups[at + 2]}`);
    return ({ from, to }) => {
      const token = tokenAt(tokens, from);
      return found.has(`${from} ${to}`) || (tokens.starts[token] === from && tokens.starts[token + 1] === to);
    };
  }

  #read({ tape, top }: Entries): Int32Array {
    const { next, last, program } = this;
    const { shapes, nodes } = surveys.get(program) as { shapes: ListShapes; nodes: Facts[] };
    const groups = new Int32Array((top / ENTRY) * GROUP);
    let size = 0;
    /** For each open mark: the sizes of `groups`, `elements`, `operands` and `lists`. */
    const opened: number[] = [];
    /** The elements that no list has taken, in order: for each its entry on the tape, then its place in `groups`. */
    const elements: number[] = [];
    /** Where each operand or operator starts that no operation has taken. */
    const operands: number[] = [];
    const add = (code: number, from: number, to: number): void => {
      const isEmpty = next[from] >= to;
      groups[size++] = code;
      groups[size++] = isEmpty ? from : next[from];
      groups[size++] = isEmpty ? from : last[to];
    };
    const addList = (shape: ListShape, from: number, to: number, firstElement: number): void => {
      const list: List = { shape, items: [], parent: undefined, depth: 0, from, to };
      const taken = elements.splice(firstElement);
      const mayBeHead = (index: number): boolean => index >= 0 && next[tape[elements[index] + 2]] >= from;
      let head = elements.length - 2;
      while (mayBeHead(head) && nodes[nameOf(tape[elements[head]])] !== shape.head) head -= 2;
      const hasHead = mayBeHead(head);
      if (hasHead) taken.unshift(elements[head], elements[head + 1]);
      const places: number[] = [];
      for (let index = 0; index < taken.length; index += 2) {
        const [entry, group] = [taken[index], taken[index + 1]];
        if (nodes[nameOf(tape[entry])] !== (hasHead && index === 0 ? shape.head : shape.element)) continue;
        const item = { from: groups[group + 1], to: groups[group + 2] };
        // Between separators an item may be empty. Elsewhere that is a blank line or a comment.
        if (item.from === item.to && (!shape.head || shape.isBlock)) continue;
        if (!shape.captures && (this.splitsToken(item.from) || this.splitsToken(item.to))) return;
        const read = { from: tape[entry + 1], to: tape[entry + 2] };
        list.items.push({ from: item.from, to: item.to, list, index: list.items.length, read });
        places.push(group);
      }
      for (const group of places) groups[group] = ITEM;
      add(OTHER, hasHead ? list.items[0].from : from, to);
      this.lists.push(Object.assign(list, { from: groups[size - 2], to: groups[size - 1] }));
    };

    for (let at = 0; at < top; at += ENTRY) {
      const code = tape[at];
      const kind = code & KIND;
      const from = tape[at + 1];
      const to = tape[at + 2];
      if (kind === MARK) opened.push(size, elements.length, operands.length, this.lists.length);
      else if (kind === RECORD) {
        operands.length -= program.tables.layouts[code >> SHIFT].size - 1;
        add(OPERATION, operands[operands.length - 1], to);
      }
      if (kind !== TEXT && kind !== LIST && kind !== JOIN) continue;
      const lists = kind === TEXT ? this.lists.length : (opened.pop() as number);
      const firstOperand = kind === TEXT ? operands.length : (opened.pop() as number);
      const firstElement = kind === TEXT ? elements.length : (opened.pop() as number);
      const firstGroup = kind === TEXT ? size : (opened.pop() as number);
      const type = typeOf(code);
      if (kind === JOIN) {
        size = firstGroup;
        elements.length = firstElement;
        this.lists.length = lists;
      } else if (type === REPEAT) addList(shapes.lists.get(nodes[nameOf(code)]) as ListShape, from, to, firstElement);
      else if (type === OPTIONAL_LIST) {
        const shape = shapes.optional.get(nodes[nameOf(code)]) as ListShape;
        if (this.lists.length === lists && from === to)
          this.lists.push({ shape, items: [], parent: undefined, depth: 0, from, to });
      } else if (type >= RULE) {
        if (type === ELEMENT) {
          // One that has the same text as those inside it does not hide them: any of them may be a list's first item.
          if (elements.length > firstElement && !this.#hasSameText(groups, elements[elements.length - 1], from, to))
            elements.length = firstElement;
          elements.push(at, size);
        } else if (type === OPERAND) {
          operands.length = firstOperand;
          operands.push(from);
        }
        add(type === RULE ? entryFor(RULE, nameOf(code)) : OTHER, from, to);
      }
    }
    return groups.subarray(0, size);
  }

  #hasSameText(groups: Int32Array, group: number, from: number, to: number): boolean {
    return groups[group + 1] === this.next[from] && groups[group + 2] === this.last[to];
  }

  #nest(): void {
    const items = this.lists.toReversed().flatMap((list) => list.items);
    this.#items = items.sort((a, b) => a.from - b.from || b.to - a.to);
    const open: Item[] = [];
    for (const item of items) {
      const holds = (outer: Item): boolean => outer.list !== item.list && outer.to >= item.to && outer.to > outer.from;
      while (open.length > 0 && !holds(open[open.length - 1])) open.pop();
      if (item.index === 0) Object.assign(item.list, { parent: open.at(-1), depth: open.length });
      open.push(item);
    }
    for (const list of this.lists) {
      if (list.items.length > 0) continue;
      list.parent = this.holderOf(list);
      list.depth = list.parent ? list.parent.list.depth + 1 : 0;
    }
  }
}

/** The outline of all of `source`, if the grammar accepts it. */
export function outlineOf(program: Program, source: Source, settings: Settings): Outline | undefined {
  const known = new Map<number, MatchState>();
  states.set(source, known);
  try {
    return readMarks(program, markOutline, source, settings, (entries) => new Outline(source, program, entries, known));
  } finally {
    states.delete(source);
  }
}
