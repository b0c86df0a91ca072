// Which nodes of a grammar are lists, for edits. A list is a repeat of items, or a first item and then a repeat of a
// separator and another, as `sepBy` and `block` are and as people write by hand.
import { ordinary } from '../atoms/analysis/classes.js';
import type { Facts } from '../atoms/analysis/facts.js';
import { brief } from '../atoms/describe.js';
import { NONE } from '../atoms/mask.js';
import { addsNoText, kindIn } from '../atoms/node.js';
import { Shortest } from '../engine/ahead/shortest.js';
import { VOID } from '../engine/lower/modes.js';
import type { Program } from '../engine/program.js';
import { isOptionalSpace } from './markers.js';
import { anyWithin } from './marks.js';

export interface ListShape {
  /** What matches each item in the repeat. */
  readonly element: Facts;
  /** What matches the first item, if that stands before the repeat. */
  readonly head: Facts | undefined;
  /** The shortest separator, without space. */
  readonly separator: string;
  /** Whether a separator follows the last item. */
  readonly trailing: 'never' | 'optional' | 'required';
  /** The commas and semicolons that may end an item, and are a part of it. */
  readonly terminators: readonly string[];
  /** Whether its items are lines that must be indented alike. */
  readonly isBlock: boolean;
  readonly captures: boolean;
}

const isWrapper = /* @__PURE__ */ kindIn('as', 'item', 'note', 'piped', 'yield', 'commit', 'recover', 'backtracking');

const isOnce = ({ node }: Facts): boolean => node.kind === 'repeat' && node.min === 1 && node.max === 1;

const isSpacing = (facts: Facts): boolean =>
  isOptionalSpace(facts) ||
  ((isWrapper(facts.node) || isOnce(facts)) && facts.node.kind !== 'item' && isSpacing(facts.children[0]));

/** The parts of a `seq` that may read more than space. */
export const textParts = ({ children }: Facts): Facts[] =>
  children.filter((part) => !addsNoText(part.node) && !isSpacing(part) && part.consumes !== NONE);

function wrappedBy(facts: Facts): Facts | undefined {
  const { node, children } = facts;
  const [body] = children;
  // The one unnamed rule that is a choice is a block's next line, whose second option only serves recovery.
  if (node.kind === 'rule') return node.name ? undefined : body.node.kind === 'alt' ? body.children[0] : body;
  const parts = node.kind === 'seq' ? textParts(facts) : [];
  return isWrapper(node) || isOnce(facts) ? body : parts.length === 1 ? parts[0] : undefined;
}

const DEEPEST = 50;

/** The node, and in turn each node inside it that reads the same text. Named rules are not entered. */
export function sameText(facts: Facts): Facts[] {
  const chain: Facts[] = [];
  for (let next: Facts | undefined = facts; next && chain.length < DEEPEST; next = wrappedBy(next)) chain.push(next);
  return chain;
}

const coreOf = (facts: Facts): Facts => sameText(facts).at(-1) as Facts;

/** The nodes that stand for one kind of item in `first` and in `later`, if they have one in common. */
function commonItem(first: Facts, later: Facts): [head: Facts, element: Facts] | undefined {
  const chain = sameText(later);
  const shared = sameText(first).find((facts) => chain.includes(facts));
  if (shared) return [shared, shared];
  return brief(coreOf(first).node) === brief(coreOf(later).node) ? [first, later] : undefined;
}

export class ListShapes {
  /** By their repeat. */
  readonly lists = new WeakMap<Facts, ListShape>();
  /** By the `maybe` that matches nothing where the list has no items. */
  readonly optional = new WeakMap<Facts, ListShape>();
  readonly elements = new WeakSet<Facts>();
  /** The operands and operators of each `precedence`. */
  readonly operands = new WeakSet<Facts>();
  readonly #seen = new WeakSet<Facts>();
  /** The nodes that make the flat run of a `precedence`, which is no list. */
  readonly #inRun = new WeakSet<Facts>();
  /** By the `seq` that starts with their first item. */
  readonly #headed = new WeakMap<Facts, ListShape>();
  readonly #shortest = new Shortest();
  readonly #hasContent: (facts: Facts) => boolean;

  constructor(private readonly program: Program) {
    const isContent = (facts: Facts): boolean => {
      const { node } = facts;
      const token = node.kind === 'note' && node.note.type === 'token' ? node.note.token : undefined;
      const isPhrase = node.kind === 'rule' && !!node.name && !isOptionalSpace(facts) && !ordinary(facts)?.possible;
      return isPhrase || (!!token && token !== 'symbol' && token !== 'keyword');
    };
    this.#hasContent = anyWithin(program.analysis, isContent, true);
    this.survey(program.analysis.root);
  }

  /** Finds the lists under a node that has not been seen, such as one that a `dynamic` has made. */
  survey(root: Facts): void {
    const found = new Set(this.#seen.has(root) ? [] : [root]);
    for (const facts of found) {
      this.#seen.add(facts);
      if (facts.node.kind === 'precedence') this.#noteRun(facts.children[0]);
      if (addsNoText(facts.node)) continue;
      for (const child of facts.children) if (!this.#seen.has(child)) found.add(child);
    }
    const nodes = [...found].filter((facts) => !this.#inRun.has(facts));
    for (const facts of nodes) if (facts.node.kind === 'seq') this.#findHeaded(facts);
    for (const facts of nodes) if (this.#mayBeList(facts) && !this.lists.has(facts)) this.#addPlain(facts);
    for (const facts of nodes) {
      const shape = facts.node.kind === 'maybe' && this.#listThatIs(facts.children[0]);
      if (shape) this.optional.set(facts, shape);
    }
  }

  #noteRun(facts: Facts): void {
    this.#inRun.add(facts);
    if (facts.node.kind === 'item') this.operands.add(facts);
    else for (const child of facts.children) this.#noteRun(child);
  }

  #mayBeList(facts: Facts): boolean {
    const { node } = facts;
    return (
      node.kind === 'repeat' && node.max > 1 && !isOptionalSpace(facts) && (facts.captures || this.#hasContent(facts))
    );
  }

  #textOf(parts: readonly Facts[]): string {
    const lowering = this.program.lowering('explaining');
    return parts
      .map((part) => this.#shortest.of(lowering.lower(part, VOID))?.tight ?? '')
      .join('')
      .trim();
  }

  #add(repeat: Facts, shape: Omit<ListShape, 'captures'>): void {
    this.lists.set(repeat, { ...shape, captures: repeat.captures });
    this.elements.add(shape.element).add(shape.head ?? shape.element);
  }

  #addPlain(repeat: Facts): void {
    const [round] = repeat.children;
    const [entry, gap, other] = round.node.kind === 'seq' ? round.children : [];
    const isTerminated = entry?.node.kind === 'item' && gap?.node.kind === 'yield' && !other;
    this.#add(repeat, {
      element: isTerminated ? entry : round,
      head: undefined,
      separator: isTerminated ? this.#textOf([gap]) : '',
      trailing: isTerminated ? 'required' : 'never',
      terminators: isTerminated ? [] : this.#terminatorsOf(round),
      isBlock: false,
    });
  }

  #terminatorsOf(round: Facts): string[] {
    const core = coreOf(round);
    const [, end, more] = core.node.kind === 'seq' ? textParts(core) : [];
    if (!end || more || end.captures) return [];
    const ends = [coreOf(end)];
    for (const { node, children } of ends)
      if (node.kind === 'maybe' || node.kind === 'alt') ends.push(...children.map(coreOf));
    return [...new Set(ends.map((each) => this.#textOf([each])))].filter((text) => text === ',' || text === ';');
  }

  #findHeaded(seq: Facts): void {
    const parts = textParts(seq);
    for (let index = 1; index < parts.length; index++) {
      const repeat = coreOf(parts[index]);
      const round = this.#mayBeList(repeat) && sameText(repeat.children[0]).find(({ node }) => node.kind === 'seq');
      const last = round && textParts(round).at(-1);
      const common = last && commonItem(parts[index - 1], last);
      if (!round || !last || !common) continue;
      const between = round.children.slice(0, round.children.lastIndexOf(last));
      if (between.some((part) => coreOf(part).captures || sameText(part).some(({ node }) => node.kind === 'as')))
        continue;
      // With nothing between them and a key of their own, the others are a list without the first, as after a command's name.
      if (between.length === 0 && sameText(parts[index]).some(({ node }) => node.kind === 'as')) continue;
      const separator = this.#textOf(between);
      const after = parts[index + 1] && coreOf(parts[index + 1]);
      const mayTrail = after?.node.kind === 'maybe' && this.#textOf(after.children) === separator;
      const isBlock = seq.children.some(({ node }) => node.kind === 'probe' && node.probe === 'indent');
      const [head, element] = common;
      this.#add(repeat, {
        element,
        head,
        separator,
        trailing: mayTrail ? 'optional' : 'never',
        terminators: [],
        isBlock,
      });
      if (index === 1) this.#headed.set(seq, this.lists.get(repeat) as ListShape);
    }
  }

  #listThatIs(facts: Facts, depth = 0): ListShape | undefined {
    const core = coreOf(facts);
    const shape = this.lists.get(core) ?? this.#headed.get(core);
    return (
      shape ?? (core.node.kind === 'rule' && depth < 3 ? this.#listThatIs(core.children[0], depth + 1) : undefined)
    );
  }
}
