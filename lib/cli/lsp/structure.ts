// Folding and selection ranges, from the nodes of the syntax tree.
import type { FoldingRange, SelectionRange, SelectionRangeParams } from 'vscode-languageserver';
import type { SyntaxNode, SyntaxToken } from '../../tools.js';
import { isToken, partsIn } from '../evaluator/syntax-parts.js';
import type { OpenFile } from './open-file.js';

/** An editor folds once for each line. It gets the innermost node that starts there and goes on to later lines. */
export function folds(file: OpenFile): FoldingRange[] {
  const byLine = new Map<number, FoldingRange>();
  for (const part of partsIn(file.doc.syntax)) {
    if (isToken(part) && part.kind !== 'string') continue;
    // The root holds the space around the text, and is worth folding only as the one bracketed value of a file.
    if (part === file.doc.syntax && !isBracketed(part)) continue;
    const from = part.span.start.offset + part.text.length - part.text.trimStart().length;
    const to = part.span.start.offset + part.text.trimEnd().length;
    const { start, end } = file.range(from, to);
    if (end.line <= start.line) continue;
    const endLine = onlyCloses(file, to - end.character, to) ? end.line - 1 : end.line;
    if (endLine > start.line) byLine.set(start.line, { startLine: start.line, endLine });
  }
  for (const fold of commentFolds(file)) if (!byLine.has(fold.startLine)) byLine.set(fold.startLine, fold);
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}

function isBracketed({ children }: SyntaxNode): boolean {
  const first = children.find((child) => !isToken(child) || child.kind !== 'space');
  return first !== undefined && isToken(first) && first.kind === 'symbol';
}

/** Whether a node's last line holds only such as `});` or `end`, which stays in sight when the node is folded. */
function onlyCloses(file: OpenFile, from: number, to: number): boolean {
  const tokens = file.tokensBetween(from, to).filter(({ kind }) => kind !== 'space');
  return (
    tokens.every(({ kind }) => kind === 'symbol') ||
    (tokens.length === 1 && /^(?:end|fi$|done$|esac$)/i.test(tokens[0].text) && tokens[0].kind === 'keyword')
  );
}

/** Comments that start their lines and follow each other fold as one. */
function commentFolds(file: OpenFile): FoldingRange[] {
  const runs: FoldingRange[] = [];
  for (const { kind, span, text } of file.tokens) {
    if (kind !== 'comment') continue;
    const from = span.start.offset;
    const { start, end } = file.range(from, from + text.trimEnd().length);
    const startsLine = file.text.slice(from - start.character, from).trim() === '';
    const last = runs.at(-1);
    if (startsLine && last?.endLine === start.line - 1) last.endLine = end.line;
    else if (startsLine || end.line > start.line)
      runs.push({ startLine: start.line, endLine: end.line, kind: 'comment' });
  }
  return runs.filter(({ startLine, endLine }) => endLine > startLine);
}

/** JSON nests each range in the next, and cannot be arbitrarily deep. */
const MAX_LEVELS = 200;

export function selections(file: OpenFile, { positions }: SelectionRangeParams): SelectionRange[] {
  return positions.map((position) => {
    const offset = file.offsetAt(position);
    const around: (SyntaxNode | SyntaxToken)[] = [];
    for (let part: (typeof around)[number] | undefined = file.doc.syntax; part; part = childAt(part, offset)) {
      if (part.text.length !== around.at(-1)?.text.length) around.push(part);
    }
    return around
      .slice(-MAX_LEVELS)
      .reduce<SelectionRange | undefined>(
        (parent, { span }) => ({ range: file.rangeOf(span), ...(parent && { parent }) }),
        undefined,
      ) as SelectionRange;
  });
}

/** Between two children, the one after the offset, unless that is space. */
function childAt(part: SyntaxNode | SyntaxToken, offset: number): SyntaxNode | SyntaxToken | undefined {
  if (isToken(part)) return undefined;
  return part.children.findLast(
    (child) =>
      child.span.start.offset <= offset &&
      offset <= child.span.end.offset &&
      child.text !== '' &&
      !(isToken(child) && child.kind === 'space'),
  );
}
