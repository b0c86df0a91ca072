// Recognises the comments that a grammar spells out itself, without a lexer. Dropping one is no loss.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { maskOf, NONE } from '../../../atoms/mask.js';

const WORDS = 'a 1 + b';

/** The usual ways to write a comment. An empty closer stands for the end of the line. */
const DELIMITERS = [
  ['#', ''],
  ['//', ''],
  [';', ''],
  [';;', ''],
  ['--', ''],
  ['%', ''],
  ['!', ''],
  ['/*', '*/'],
  ['(*', '*)'],
  ['{-', '-}'],
  ['{#', '#}'],
  ['#|', '|#'],
  ['<!--', '-->'],
];

function nameOf({ node }: Facts): string {
  if (node.kind === 'rule') return node.name;
  return node.kind === 'note' && node.note.type === 'label' ? node.note.name : '';
}

/** Whether it is a rule or a label that calls itself a comment. */
export const isNamedAsComment = (facts: Facts): boolean => !facts.captures && /comments?$/i.test(nameOf(facts));

/** Whether the node matches some words written as a comment, but not the same words by themselves. */
export function readsAsComment(facts: Facts, matches: (text: string) => boolean): boolean {
  if (facts.captures || (facts.node.kind !== 'match' && facts.node.kind !== 'seq')) return false;
  const matchesLine = (text: string): boolean => matches(text) || matches(`${text}\n`);
  const isComment = ([open, close]: string[]): boolean =>
    (facts.consumes & maskOf(open.charCodeAt(0))) !== NONE &&
    matchesLine(`${open} ${WORDS} ${close}`) &&
    !matchesLine(`${WORDS} ${close}`);
  return DELIMITERS.some(isComment);
}
