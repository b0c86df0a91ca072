// The marks for an outline, and how its groups and lists are read from them.
import { CAPTURES, INDENTS } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import type { Run } from '../engine/match/run.js';
import { type Act, act, type Op } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import { ENTRY, JOIN, KIND, LIST, MARK, RECORD, SHIFT, TEXT } from '../engine/tape.js';
import type { Entries } from '../engine/values/builder.js';
import type { Range, Source } from '../text/source.js';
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
  ROUND_RULE,
  RULE,
  typeOf,
} from './marks.js';

/** Like every range here, it neither starts nor ends with space or a comment. */
export interface Item extends Range {
  readonly list: List;
  readonly index: number;
  /** All that its node read, but for a lexer's space at its end. */
  readonly readFrom: number;
  readonly readTo: number;
}

export interface List extends Range {
  readonly shape: ListShape;
  readonly items: Item[];
  /** Where the groups that come after it start. */
  readonly group: number;
  /** The smallest item that holds it, and how many do. They are set once `holderOf` or `listsIn` has been called. */
  parent: Item | undefined;
  depth: number;
}

/** The integers of a group: a code, from, to. The code is a rule's entry, or one of the three below. */
export const GROUP = 3;
const ITEM = -1;
const OPERATION = -2;
/** A capture, an operand or a whole list: one piece of the text, but no part of its syntax tree. */
export const OTHER = -3;

export type MatchState = Pick<Run, 'captures' | 'indents'>;

/** The lists of each grammar, and its marked nodes by the numbers in their marks. */
const surveys = /* @__PURE__ */ new WeakMap<Program, { shapes: ListShapes; nodes: Facts[] }>();
export const states = /* @__PURE__ */ new WeakMap<Source, Map<number, MatchState>>();

const noteState: Act = ({ source, captures, indents }, from, to) => {
  states.get(source)?.set(from, { captures, indents });
  return to;
};

export const markOutline: Marking = (program) => {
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

/** What reading the groups needs of an outline. */
interface Marked {
  readonly program: Program;
  readonly lists: List[];
  readonly next: Int32Array;
  readonly last: Int32Array;
  splitsToken(offset: number): boolean;
}

/** Gives the groups, and adds the lists to `outline`. */
export function readGroups(outline: Marked, { tape, top }: Entries): Int32Array {
  const { next, last, program } = outline;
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
  const hasText = (group: number, from: number, to: number): boolean =>
    groups[group + 1] === next[from] && groups[group + 2] === last[to];
  const isOf = (facts: Facts | undefined, element: number): boolean => nodes[nameOf(tape[elements[element]])] === facts;
  /** The first item of a list whose repeat starts at `from`, if only space stands between the two. */
  const headOf = ({ head }: ListShape, from: number, firstElement: number): number => {
    for (let element = firstElement - 2; element >= 0 && next[tape[elements[element] + 2]] >= from; element -= 2)
      if (isOf(head, element)) return element;
    return -1;
  };
  const addItem = (list: List, element: number): void => {
    const { shape, items } = list;
    const entry = elements[element];
    const group = elements[element + 1];
    const from = groups[group + 1];
    const to = groups[group + 2];
    // Between separators an item may be empty. Elsewhere that is a blank line or a comment.
    if (from === to && (!shape.head || shape.isBlock)) return;
    if (!shape.captures && (outline.splitsToken(from) || outline.splitsToken(to))) return;
    items.push({ from, to, list, index: items.length, readFrom: tape[entry + 1], readTo: tape[entry + 2] });
    groups[group] = ITEM;
  };
  const addList = (shape: ListShape, from: number, to: number, firstElement: number): void => {
    if (shape.captures || !outline.splitsToken(from)) {
      const head = headOf(shape, from, firstElement);
      add(OTHER, head < 0 ? from : tape[elements[head] + 1], to);
      const list: List = {
        shape,
        items: [],
        group: size,
        parent: undefined,
        depth: 0,
        from: groups[size - 2],
        to: groups[size - 1],
      };
      if (head >= 0) addItem(list, head);
      for (let element = firstElement; element < elements.length; element += 2)
        if (isOf(shape.element, element)) addItem(list, element);
      outline.lists.push(list);
    }
    elements.length = firstElement;
  };

  for (let at = 0; at < top; at += ENTRY) {
    const code = tape[at];
    const kind = code & KIND;
    const from = tape[at + 1];
    const to = tape[at + 2];
    if (kind === MARK) opened.push(size, elements.length, operands.length, outline.lists.length);
    else if (kind === RECORD) {
      operands.length -= program.tables.layouts[code >> SHIFT].size - 1;
      add(OPERATION, operands[operands.length - 1], to);
    }
    if (kind !== TEXT && kind !== LIST && kind !== JOIN) continue;
    const lists = kind === TEXT ? outline.lists.length : (opened.pop() as number);
    const firstOperand = kind === TEXT ? operands.length : (opened.pop() as number);
    const firstElement = kind === TEXT ? elements.length : (opened.pop() as number);
    const firstGroup = kind === TEXT ? size : (opened.pop() as number);
    const type = typeOf(code);
    if (kind === JOIN) {
      size = firstGroup;
      elements.length = firstElement;
      outline.lists.length = lists;
    } else if (type === REPEAT) addList(shapes.lists.get(nodes[nameOf(code)]) as ListShape, from, to, firstElement);
    else if (type === OPTIONAL_LIST) {
      const shape = shapes.optional.get(nodes[nameOf(code)]) as ListShape;
      if (outline.lists.length === lists && from === to)
        outline.lists.push({ shape, items: [], group: size, parent: undefined, depth: 0, from, to });
    } else if (type >= RULE) {
      if (type === ELEMENT) {
        // One that has the same text as those inside it does not hide them: any of them may be a list's first item.
        if (elements.length > firstElement && !hasText(elements[elements.length - 1], from, to))
          elements.length = firstElement;
        elements.push(at, size);
      } else if (type === OPERAND) {
        operands.length = firstOperand;
        operands.push(from);
      }
      add(type <= ROUND_RULE ? entryFor(RULE, nameOf(code)) : OTHER, from, to);
    }
  }
  return groups.subarray(0, size);
}
