// The outline, definition, references and hover, from what the stages declared.
import {
  type DocumentSymbol,
  type Hover,
  type Location,
  type ReferenceParams,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { escapeForRegExp } from '../../atoms/vocabulary.js';
import type { Declaration, Span } from '../../index.js';
import { kindAmong } from './kinds.js';
import type { OpenFile } from './open-file.js';

/** Where a name stands. If it is not `exact`, the offsets are those of a wider place. */
export interface NameRange {
  readonly from: number;
  readonly to: number;
  readonly exact: boolean;
}

/** The offsets at which `name` stands in `text` as a whole word. */
export function occurrences(name: string, text: string): number[] {
  const word = new RegExp(`(?<!\\p{ID_Continue})${escapeForRegExp(name)}(?!\\p{ID_Continue})`, 'gu');
  return [...text.matchAll(word)].map(({ index }) => index);
}

/** The declaring place first, and then each use. A span may be wider than the name, as that of a whole call is. */
export function spellingsOf(file: OpenFile, { name, span, uses }: Declaration): NameRange[] {
  const narrowed = ({ start: { offset: from }, end: { offset: to } }: Span): NameRange => {
    const text = file.text.slice(from, to);
    if (text.toLowerCase() === name.toLowerCase()) return { from, to, exact: true };
    const found = occurrences(name, text)
      .map((index) => from + index)
      .filter((at) => file.tokensBetween(at, at + 1)[0]?.kind !== 'comment');
    return found.length === 1
      ? { from: found[0], to: found[0] + name.length, exact: true }
      : { from, to, exact: false };
  };
  return [span, ...uses].map(narrowed);
}

/** The name at the cursor or just before it. Of several, the one with the narrowest place. */
export function nameAt(
  file: OpenFile,
  { position }: TextDocumentPositionParams,
): (NameRange & { declaration: Declaration }) | undefined {
  const offset = file.offsetAt(position);
  const holds = ({ start, end }: Span): boolean => start.offset <= offset && offset <= end.offset;
  return file.doc.declarations
    .filter(({ span, uses }) => holds(span) || uses.some(holds))
    .flatMap((declaration) => spellingsOf(file, declaration).map((spelling) => ({ ...spelling, declaration })))
    .filter(({ from, to }) => from <= offset && offset <= to)
    .sort((a, b) => Number(a.to === offset) - Number(b.to === offset) || a.to - a.from - (b.to - b.from))[0];
}

const locationsOf = (file: OpenFile, declaration: Declaration): Location[] =>
  spellingsOf(file, declaration).map(({ from, to }) => ({ uri: file.uri, range: file.range(from, to) }));

export function definition(file: OpenFile, params: TextDocumentPositionParams): Location | undefined {
  const found = nameAt(file, params);
  return found && locationsOf(file, found.declaration)[0];
}

export function references(file: OpenFile, params: ReferenceParams): Location[] | undefined {
  const found = nameAt(file, params);
  return found && locationsOf(file, found.declaration).slice(params.context?.includeDeclaration === false ? 1 : 0);
}

/** The kind, the name and the detail, and the comments that stand directly above the declaring node. All as plain text. */
export function hover(file: OpenFile, params: TextDocumentPositionParams): Hover | undefined {
  const found = nameAt(file, params);
  if (!found) return undefined;
  const { kind, name, detail, extent } = found.declaration;
  const paragraphs = [kind ? `${kind} ${name}` : name, detail, commentsAbove(file, extent.start.offset)];
  return {
    contents: { kind: 'plaintext', value: paragraphs.filter(Boolean).join('\n\n') },
    range: file.range(found.from, found.to),
  };
}

function commentsAbove(file: OpenFile, offset: number): string {
  const lines: string[] = [];
  let { line } = file.range(offset, offset).start;
  for (const { kind, text, span } of file.tokensBetween(0, offset).reverse()) {
    if (kind === 'space') continue;
    const from = span.start.offset;
    const { start, end } = file.range(from, from + text.trimEnd().length);
    if (kind !== 'comment' || end.line < line - 1 || file.text.slice(from - start.character, from).trim()) break;
    lines.unshift(text.trimEnd());
    line = start.line;
  }
  return lines.join('\n');
}

/** Each declaration stands under the one whose node holds it. */
export function outline(file: OpenFile): DocumentSymbol[] {
  const entries = file.doc.declarations.map(({ name, kind, detail, span, extent }) => {
    const from = Math.min(span.start.offset, extent.start.offset);
    const to = Math.max(span.end.offset, extent.end.offset);
    const symbol = {
      name: name.trim() || '""',
      kind: kindAmong<SymbolKind>(SymbolKind, kind),
      ...(detail && { detail }),
      range: file.range(from, to),
      selectionRange: file.rangeOf(span),
      children: [] as DocumentSymbol[],
    };
    return { from, to, symbol };
  });
  const roots: DocumentSymbol[] = [];
  const open: typeof entries = [];
  for (const entry of entries.sort((a, b) => a.from - b.from || b.to - a.to)) {
    // Names that one node declares are siblings.
    const isAround = ({ from, to }: typeof entry): boolean => to >= entry.to && to - from > entry.to - entry.from;
    while (open.length > 0 && !isAround(open[open.length - 1])) open.pop();
    (open.at(-1)?.symbol.children ?? roots).push(entry.symbol);
    open.push(entry);
  }
  return roots;
}
