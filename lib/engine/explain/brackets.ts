// Finds the pairs of brackets in a `seq`, so that an error can say what is open. Only the lowering that explains
// failures looks for them. A pair may be missed, as where its closer is optional; then an error says less.
import type { Facts } from '../../atoms/analysis/facts.js';
import { isSpace } from '../../atoms/analysis/spaces.js';
import { NONE } from '../../atoms/mask.js';
import { addsNoText, type Node, type Note } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { type Op, op, seq } from '../ops.js';

/** A text that every match of some node contains. */
interface Literal {
  /** It has several spellings only where it is a choice of them, and is then no closer. */
  readonly texts: readonly string[];
  /** What errors call it. */
  readonly name: string;
  /** Whether all that comes before it in the node may be empty. */
  readonly leads: boolean;
  /** Whether only space comes after it in the node. */
  readonly trails: boolean;
}

type Pair = { opener: Literal; closer: Literal; from: number; to: number };

/** Bounds on the search, which keep it linear and off the end of the host's stack. */
const MOST_LITERALS = 8;
const DEEPEST = 100;

/** A RegExp for one sign, perhaps with space around it. */
const ONE_SIGN = /^(?:\\s\*)?(?:\[?\\?([^\w.^$\\])\]?)(?:\\s\*)?$/;

/** Whether the two texts are a pair by their looks: brackets, quotes, the ends of a comment, or a word and `end`. */
function looksPaired(opener: string, closer: string): boolean {
  if (/^(?:end(?:if|for|while|case)?|fi|done|esac)$/i.test(closer)) return /^[a-z]+$/i.test(opener);
  if (opener === closer) return /^["'`]+$/.test(opener);
  const mirrored = ['()', '[]', '{}', '<>', ['/*', '*/']];
  return mirrored.some(([open, close]) => opener.includes(open) && closer.includes(close));
}

const isIgnored = (node: Node): boolean => node.kind === 'yield' && node.gives === 'nothing';

/**
 * Which of the `open` literals the closer belongs to, or -1. A sign closes the last that fits. Of several words, it is
 * the last that ends a part, as `do` does, or else the first: the others stand inside a clause or a statement.
 */
function openerOf(open: readonly Literal[], { texts: [closer, ...others] }: Literal): number {
  const fitting = open.filter(({ texts }) => others.length === 0 && texts.every((text) => looksPaired(text, closer)));
  const plain = fitting.filter(({ texts }) => texts.length === 1);
  const word = /\w/.test(closer) && plain.findLast(({ trails }) => trails);
  return open.lastIndexOf((word || (/\w/.test(closer) && fitting[0]) || (plain.at(-1) ?? fitting.at(-1))) as Literal);
}

/** The pairs whose two halves are in different parts, innermost first, and the literals that are left over. */
function pairUp(parts: readonly Facts[], depth: number): { pairs: Pair[]; unpaired: Literal[] } {
  const isBetween = parts.length === 3 && isIgnored(parts[0].node) && isIgnored(parts[2].node);
  const firstSolid = parts.findIndex(({ passes }) => passes === NONE);
  const lastText = parts.findLastIndex((part) => !addsNoText(part.node) && !isSpace(part));
  const pairs: Pair[] = [];
  const open: [literal: Literal, part: number][] = [];
  for (const [to, part] of parts.entries()) {
    for (const closer of literalsOf(part, depth + 1)) {
      let index = openerOf(
        open.flatMap(([opener, from]) => (from < to ? opener : [])),
        closer,
      );
      // `between` pairs any two texts, but the same shape is also that of a statement and its terminator.
      const endsBetween = isBetween && to === 2 && open[0]?.[1] === 0 && closer.texts.length === 1;
      if (endsBetween && /[^\s,;]/.test(closer.texts[0])) index = Math.max(index, 0);
      if (index < 0) open.push([closer, to]);
      else {
        const [[opener, from]] = open.splice(index);
        pairs.push({ opener, closer, from, to });
      }
    }
  }
  const unpaired = open.map(([literal, part]) => ({
    ...literal,
    leads: literal.leads && part <= firstSolid,
    trails: literal.trails && part >= lastText,
  }));
  return { pairs, unpaired: unpaired.slice(0, MOST_LITERALS) };
}

const known = /* @__PURE__ */ new WeakMap<Facts, readonly Literal[]>();

/** The literals of a node, in order, less those that pair up inside it. */
function literalsOf(facts: Facts, depth: number): readonly Literal[] {
  if (facts.reentered || depth > DEEPEST) return [];
  const literals = known.get(facts) ?? findLiterals(facts, depth);
  known.set(facts, literals);
  return literals;
}

function findLiterals({ node, children, passes }: Facts, depth: number): readonly Literal[] {
  if (passes !== NONE && node.kind !== 'match') return [];
  if (node.kind === 'seq') return pairUp(children, depth).unpaired;
  if (node.kind === 'str') return [{ texts: [node.text], name: quote(node.text), leads: true, trails: true }];
  if (node.kind === 'match') {
    const text = ONE_SIGN.exec(node.source)?.[1];
    return text ? [{ texts: [text], name: node.name, leads: true, trails: true }] : [];
  }
  const [first = [], ...others] = (node.kind === 'recover' ? [children[0]] : children)
    .filter((child) => child.node.kind !== 'fail')
    .map((child) => literalsOf(child, depth + 1));
  if (node.kind === 'note' && node.note.type === 'label' && first.length === 1 && first[0].leads)
    return [{ ...first[0], name: node.note.name }];
  const common = first.filter(({ texts }) =>
    others.every((other) => other.some((its) => `${its.texts}` === `${texts}`)),
  );
  const options = [first, ...others];
  const isChoice =
    options.every(([only, more]) => only?.leads && only.trails && !more) && others.length < MOST_LITERALS;
  if (common.length > 0 || node.kind !== 'alt' || !isChoice) return common;
  return [{ ...first[0], texts: options.flatMap(([{ texts }]) => texts).sort((a, b) => b.length - a.length) }];
}

/** The separators of the `sepBy` lists that `parts` are, not of those in the lists' items. */
function separatorsIn(parts: readonly Facts[]): string[] {
  const names: string[] = [];
  const reached = new Set(parts);
  for (const { node, children, reentered } of reached) {
    if (node.kind === 'item' || node.kind === 'alt' || reentered) continue;
    const gap = node.kind === 'repeat' && children[0].children.find((child) => isIgnored(child.node));
    if (gap) names.push(...literalsOf(gap, 0).flatMap(({ texts, name }) => (texts.length > 1 ? [] : name)));
    else for (const child of children) reached.add(child);
  }
  return names;
}

/** Whether the node may start with text, other than space, before its first part that has to read something. */
function startsWithOptions({ node, children }: Facts): boolean {
  const first = children.find((part) => !addsNoText(part.node) && !isSpace(part));
  return first !== undefined && ((node.kind === 'seq' && first.passes !== NONE) || startsWithOptions(first));
}

/** The sequence of `ops`, which has one op for each of `parts`, with a note around each pair of brackets. */
export function withBrackets(parts: readonly Facts[], ops: Op[]): Op {
  for (const { opener, closer, from, to } of pairUp(parts, 0).pairs) {
    const behind = !opener.leads || (opener.trails && startsWithOptions(parts[from]));
    const start = from + Number(behind);
    const separators = separatorsIn(parts.slice(from + 1, to));
    const note: Note = {
      type: 'brackets',
      openers: opener.texts,
      behind,
      closer: closer.name,
      separators,
    };
    const body = seq(ops.slice(start, to + 1));
    ops.fill(seq([]), start, to + 1);
    ops[start] = op({ type: 'note', node: { kind: 'note', note, body: parts[start].node }, body });
  }
  return seq(ops);
}
