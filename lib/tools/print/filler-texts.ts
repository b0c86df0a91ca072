// Short texts that a node matches, for the parts of a grammar whose text is not in the tree.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { CharSet } from '../../atoms/char-set.js';
import { solveInRounds } from '../../atoms/fixed-point.js';
import type { Control, Leaf, ReadsAsBody } from '../../atoms/node.js';
import { patternOf } from '../../atoms/regexp-analysis.js';
import { foldRegExp, type TermFold } from '../../atoms/regexp-fold.js';
import { hasRole } from '../../syntax/marks.js';
import { stringsOf } from '../generate/characters.js';
import type { PartMatcher } from './part-matcher.js';

/** The cost is the text's length, plus a penalty for each demand that it makes on its neighbours. */
interface CostedText {
  text: string;
  cost: number;
}

const MOST = 8;
const EMPTY: CostedText = { text: '', cost: 0 };
/** Costs more than a line break, so that `alt(newline, eof)` is written as one. */
const CONDITION: CostedText = { text: '', cost: 3 };
const PREFERRED = ' \na0,b;1A\t';

/** A space is the most ordinary character. A line break follows all visible ones, and other white space comes last. */
const COSTS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  [' ', 0.9],
  ['\n', 1.1],
]);
/** What a comment costs beyond its length, so that it parts two tokens only where no white space can. */
const COMMENT_COST = 4;

const plain = (text: string): CostedText => ({
  text,
  cost: COSTS.get(text) ?? (/^\s$/.test(text) ? 1.2 : text.length),
});

function cheapest(all: readonly CostedText[]): CostedText[] {
  const seen = new Set<string>();
  return [...all]
    .sort((a, b) => a.cost - b.cost)
    .filter(({ text }) => !seen.has(text) && seen.add(text))
    .slice(0, MOST);
}

const joined = (parts: readonly CostedText[][]): CostedText[] =>
  parts.reduce(
    (heads, tails) =>
      cheapest(heads.flatMap((a) => tails.map((b) => ({ text: a.text + b.text, cost: a.cost + b.cost })))),
    [EMPTY],
  );

function repeated(body: CostedText[], min: number, max: number): CostedText[] {
  const times = (count: number): CostedText[] =>
    count === 0 ? [EMPTY] : body.map(({ text, cost }) => ({ text: text.repeat(count), cost: cost * count }));
  return cheapest([...times(min), ...(max > min ? times(min + 1) : [])]);
}

function members(set: CharSet, source: string): CostedText[] {
  const found = [...new Set(PREFERRED + source)]
    .filter((member) => set.has(member.codePointAt(0) as number))
    .slice(0, 4);
  // A letter that matches in either case is written as the grammar has it.
  const isOneLetter = found.every((member) => member.toLowerCase() === found[0].toLowerCase());
  if (isOneLetter) found.sort((a, b) => (source + a).indexOf(a) - (source + b).indexOf(b));
  for (let code = 0; found.length === 0 && code < 0x20000; code++)
    if (set.has(code)) found.push(String.fromCodePoint(code));
  return found.map(plain);
}

const SPELLINGS: TermFold<CostedText[]> = {
  char: (set, source) => cheapest(members(set, source)),
  strings: (source, flags) => cheapest(stringsOf(source, flags).map(plain)),
  assertion: [CONDITION],
  backref: (group, pattern) =>
    group && !JSON.stringify(group).includes('"backref"') ? foldRegExp(SPELLINGS, pattern, group) : [EMPTY],
  seq: joined,
  alt: (options) => cheapest(options.flat()),
  repeat: repeated,
  modified: (body) => body,
};

export class FillerTexts {
  readonly #known = new Map<Facts, CostedText[]>();

  constructor(private readonly matcher: PartMatcher) {}

  /** A few texts for the node, the most ordinary first. The list is empty if none was found. */
  of(root: Facts): string[] {
    if (!this.#known.has(root)) this.#settle(root);
    const texts = (this.#known.get(root) as CostedText[]).map(({ text }) => text);
    const accepted = texts.filter((text) => this.matcher.accepts(root.node, text));
    return accepted.length > 0 ? accepted : texts;
  }

  /** Works through all that `root` reaches until each node that has a text has been given one. */
  #settle(root: Facts): void {
    const fresh = new Set([root]);
    for (const facts of fresh) for (const child of facts.children) if (!this.#known.has(child)) fresh.add(child);
    const order = [...fresh].reverse().sort((a, b) => Math.min(a.height, 1e6) - Math.min(b.height, 1e6));
    const improve = (facts: Facts): boolean => {
      const before = this.#known.get(facts);
      const after = this.#spell(facts);
      this.#known.set(facts, after);
      return !before || (after[0]?.cost ?? Infinity) < (before[0]?.cost ?? Infinity);
    };
    solveInRounds(() => order, improve);
  }

  #spell({ node, children }: Facts): CostedText[] {
    const parts = children.map((child) => this.#known.get(child) ?? []);
    switch (node.kind) {
      case 'str':
        return [plain(node.text)];
      case 'match':
        return foldRegExp(SPELLINGS, patternOf(node));
      case 'look':
        return [node.negate ? EMPTY : CONDITION];
      case 'probe':
        return [node.probe === 'afterLineBreak' ? plain('\n') : CONDITION];
      case 'backref':
        return [CONDITION];
      case 'seq':
      case 'anyOrder':
        return joined(parts);
      case 'alt':
        return cheapest(parts.flat());
      case 'repeat':
        return repeated(parts[0], node.min, node.max);
      case 'maybe':
        return repeated(parts[0], 0, 1);
      case 'note':
        return hasRole(node, 'comment')
          ? parts[0].map(({ text, cost }) => ({ text, cost: cost + COMMENT_COST }))
          : parts[0];
      case 'nested':
        return cheapest([...parts[1], ...parts[0]].filter(({ text }) => this.matcher.accepts(node, text)));
      case 'check': {
        const bounds = node.check.type === 'range' ? [node.check.min, node.check.max] : [];
        const base = node.check.type === 'range' ? node.check.base : 10;
        const texts = [...parts[0], ...bounds.map((bound) => plain(bound.toString(base)))];
        return cheapest(texts.filter(({ text }) => this.matcher.accepts(node, text)));
      }
      default:
        node.kind satisfies ReadsAsBody | Leaf | Control | 'skip' | 'precedence';
        return parts[0] ?? [];
    }
  }
}
