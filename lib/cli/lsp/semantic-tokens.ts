// Colours: each token by its kind, and a declared name by the kind of its declaration.
import { type SemanticTokens, SemanticTokensBuilder, SemanticTokenTypes } from 'vscode-languageserver';
import type { SyntaxToken } from '../../tools.js';
import { namesOfKind } from './kinds.js';
import { spellingsOf } from './names.js';
import type { OpenFile } from './open-file.js';

export const LEGEND = { tokenTypes: Object.values<string>(SemanticTokenTypes), tokenModifiers: ['declaration'] };

const TYPES: Record<SyntaxToken['kind'], string | undefined> = {
  keyword: 'keyword',
  name: 'variable',
  string: 'string',
  number: 'number',
  symbol: 'operator',
  comment: 'comment',
  space: undefined,
  error: undefined,
};

export function tokens(file: OpenFile): SemanticTokens {
  const declared = new Map<number, [type: string, modifiers: number]>();
  for (const declaration of file.doc.declarations) {
    const type = namesOfKind(declaration.kind).find((name) => LEGEND.tokenTypes.includes(name));
    if (!type) continue;
    for (const [index, { from }] of spellingsOf(file, declaration).entries()) declared.set(from, [type, index ? 0 : 1]);
  }
  const builder = new SemanticTokensBuilder();
  for (const { kind, text, span } of file.tokens) {
    const [type, modifiers] = (kind === 'name' && declared.get(span.start.offset)) || [TYPES[kind], 0];
    if (type === undefined) continue;
    // Not every editor takes a token of several lines.
    for (const { 0: piece, index } of text.matchAll(/[^\r\n]+/g)) {
      const { line, character } = file.range(span.start.offset + index, span.start.offset + index).start;
      builder.push(line, character, piece.length, LEGEND.tokenTypes.indexOf(type), modifiers);
    }
  }
  return { data: builder.build().data };
}
