// One version of a file: its document, and the way between offsets and the protocol's positions.
import { type Position, type Range, TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../index.js';
import { partitionPoint } from '../../text/partition-point.js';
import { type ParsedDocument, parseDocumentAsync, type SyntaxToken } from '../../tools.js';
import { tokensIn } from '../evaluator/syntax-parts.js';
import type { Loaded } from '../grammar/select.js';

interface Language {
  readonly parser: Loaded;
  /** Called for each parse, so that none sees what another has changed. */
  context(): Promise<unknown>;
  readonly maxDepth: number | undefined;
  readonly maxSearchMemory?: number | undefined;
}

export class OpenFile {
  readonly #lines: TextDocument;
  #tokens: SyntaxToken[] | undefined;

  private constructor(
    readonly language: Language,
    readonly uri: string,
    readonly text: string,
    readonly doc: Omit<ParsedDocument, 'edit'>,
  ) {
    this.#lines = TextDocument.create(uri, '', 0, text);
  }

  static async read(language: Language, uri: string, text: string): Promise<OpenFile> {
    const { parser, maxDepth, maxSearchMemory } = language;
    const doc = await parseDocumentAsync(parser, text, {
      context: await language.context(),
      maxDepth,
      maxSearchMemory,
    });
    return new OpenFile(language, uri, text, doc);
  }

  offsetAt(position: Position): number {
    return this.#lines.offsetAt(position);
  }

  range(from: number, to: number): Range {
    return { start: this.#lines.positionAt(from), end: this.#lines.positionAt(to) };
  }

  rangeOf({ start, end }: Span): Range {
    return this.range(start.offset, end.offset);
  }

  /** The tokens that have text. */
  get tokens(): readonly SyntaxToken[] {
    this.#tokens ??= tokensIn(this.doc.syntax);
    return this.#tokens;
  }

  /** The tokens that hold some of the text between two offsets. */
  tokensBetween(from: number, to: number): SyntaxToken[] {
    const { tokens } = this;
    const first = partitionPoint(tokens.length, (index) => tokens[index].span.end.offset <= from);
    let end = first;
    while (end < tokens.length && tokens[end].span.start.offset < to) end++;
    return tokens.slice(first, end);
  }
}
