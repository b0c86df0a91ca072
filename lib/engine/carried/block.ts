// The nodes behind `block` and `nextLine`.
import { absent, alt, eof, item, match, maybe, repeat, rule, seq, skip } from '../../atoms/make.js';
import { childrenOf, kindIn, type Node } from '../../atoms/node.js';
import { endOfLine } from '../../atoms/vocabulary.js';
import { levelProbe } from './level-probes.js';

/**
 * The kinds of space and comment that the lexers in `root` skip, leaving out those used only inside `nested`.
 * It does not enter unnamed rules: those are the gaps of other blocks, and resolving one would call this again.
 */
function lexerSpace(root: Node): Node[] {
  const seen = new Set([root]);
  const found = new Set<Node>();
  for (const node of seen) {
    if (node.kind === 'skip') {
      if (node.body.kind === 'repeat') found.add(node.body.body);
    } else if (node.kind === 'nested') seen.add(node.body);
    else if (node.kind === 'rule' && node.original) seen.add(node.original);
    else if (node.kind !== 'rule' || node.name) for (const child of childrenOf(node)) seen.add(child);
  }
  return [...found];
}

/** Line breaks and indentation. A line that holds only a comment of the lexer of `body` counts as blank. */
const blankAround = (body: Node): Node => rule('', () => repeat(alt([match('[ \\t\\r\\n]'), ...lexerSpace(body)])));

const leadsToWholeItem = /* @__PURE__ */ kindIn('rule', 'note', 'alt', 'as', 'piped', 'backtracking');

/** Whether a `recover` stands around a whole item, or around one option of it. */
function recovers(body: Node): boolean {
  const seen = new Set([body]);
  for (const node of seen) {
    if (node.kind === 'recover') return true;
    if (leadsToWholeItem(node)) for (const child of childrenOf(node)) seen.add(child);
  }
  return false;
}

/** Never matches. Under recovery it turns a run of lines that fit no level into one error. */
function strayLines(gap: Node): Node {
  const sync = seq([endOfLine(), absent(seq([gap, levelProbe('stray')]))]);
  return seq([levelProbe('stray'), item({ kind: 'recover', body: seq([levelProbe('aligned'), alt([])]), sync })]);
}

/** Lines of `body`, indented alike. */
export function block(body: Node, inline = false): Node {
  const blank = blankAround(body);
  const gap = skip(blank);
  const line = item(body);
  const aligned = seq([levelProbe('aligned'), line]);
  const next = rule('', () => (recovers(body) ? alt([aligned, strayLines(gap)]) : aligned));
  const lines = seq([{ ...levelProbe('indent'), inline }, line, repeat(seq([gap, next]))]);
  const toTheEnd = seq([levelProbe('outermost'), skip(seq([blank, eof]))]);
  const ifAbsent = maybe(seq([levelProbe('untouched'), toTheEnd]));
  // The first gap stands outside the list, and so outside its span.
  return {
    kind: 'seq',
    parts: [gap, seq([{ kind: 'scope', of: 'indentation', body: lines }, maybe(toTheEnd)])],
    ifAbsent,
  };
}

export const nextLine = (body: Node): Node => seq([skip(blankAround(body)), levelProbe('aligned', body), body]);
