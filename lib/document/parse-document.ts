// `parseDocument` and `parseDocumentAsync`, and the object that they give.
import type { ContextParser, Parser } from '../dsl/parser.js';
import { checked, type InputError, inputError, PARSE_OPTIONS, type ParseOptions } from '../pipeline/options.js';
import { isRunner } from '../pipeline/parts.js';
import { sourceOf } from '../pipeline/source-of.js';
import { rootOf, type SyntaxNode } from '../syntax/tree.js';
import { asOptions, refuse } from '../text/arguments.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { type Input, toBytes } from '../text/decode.js';
import { Source } from '../text/source.js';
import type { Warning } from '../transform/contexts.js';
import type { Declaration } from '../transform/declaration.js';
import { awaitSteps, runSteps, type Steps } from '../transform/session.js';
import { CommentOwners } from './comment-owners.js';
import { completionsBehind } from './complete/behind-mistakes.js';
import { type CompleteOptions, type Completion, checkedCursor } from './complete/complete.js';
import type { OwnComments, ParsedDocument } from './document.js';
import { edit } from './edit/edit.js';
import type { At } from './edit/types.js';
import { flatTable, NO_OUTCOME, planOf, type Reader, type Reading, read } from './reading.js';

/** The options of `parseDocument`: those of `parse`, but that a document always has spans. */
export type DocumentOptions = Omit<ParseOptions, 'spans'>;

/** A `ContextParser` passes for a `Parser`, but cannot be called without options. */
type NeedsNoContext<Out> = Parser<Out> & { parse: (input: Input) => unknown };

class Document implements ParsedDocument<unknown, boolean> {
  readonly text: string;
  readonly syntax: SyntaxNode;
  readonly value: unknown;
  readonly errors: readonly InputError[];
  readonly warnings: readonly Warning[];
  readonly declarations: readonly Declaration[];
  readonly #reader: Reader;
  readonly #reading: Reading;
  #owners: CommentOwners | undefined;

  constructor(reader: Reader, reading: Reading) {
    this.#reader = reader;
    this.#reading = reading;
    this.text = reading.source.text;
    this.syntax = rootOf(reading);
    this.value = reading.value;
    this.errors = Object.freeze(reading.errors);
    this.warnings = Object.freeze(reading.warnings);
    this.declarations = Object.freeze(reading.declarations);
    Object.freeze(this);
  }

  commentsOf(node: unknown): OwnComments {
    this.#owners ??= new CommentOwners(this.#reading);
    return this.#owners.of(node);
  }

  complete(offset?: number, options?: Omit<CompleteOptions, 'offset'>): Completion[] {
    const { plan, options: settings } = this.#reader;
    const { level, context = settings.context } = asOptions(options, 'complete', ['level', 'context']);
    const cursor = checkedCursor(this.text, offset, level);
    const typed = this.text.slice(0, cursor.offset);
    return completionsBehind(plan.program, typed, this.#reading.repaired, cursor.level, { ...settings, context });
  }

  edit(change: (at: At, value: unknown) => void): ParsedDocument | Promise<ParsedDocument<unknown, true>> {
    const reader = this.#reader;
    const steps = edit(reader, this.#reading, change);
    if (!reader.awaits) return new Document(reader, runSteps(steps)) as ParsedDocument;
    return awaitSteps(steps).then((reading) => new Document(reader, reading) as ParsedDocument<unknown, true>);
  }
}

/** Bytes that are no text have no value, and U+FFFD in place of each fault. */
function unreadable({ plan, options }: Reader, input: Input, error: InputError): Reading {
  const decoder = new ChunkDecoder(options.encoding, true);
  const source = new Source(decoder.write(toBytes(input)) + decoder.end(), options.source);
  const table = flatTable(plan.program, source, options);
  return { ...NO_OUTCOME, errors: [error], source, table, isAccepted: false };
}

function* documentOf(parser: unknown, input: Input, given: ParseOptions | undefined, awaits: boolean): Steps<Document> {
  const call = awaits ? 'parseDocumentAsync' : 'parseDocument';
  if (!isRunner(parser)) return refuse(`${call}'s first argument`, 'an atom or a pipeline', parser);
  const reader = { plan: planOf(parser), options: { ...checked(given, call, PARSE_OPTIONS) }, awaits };
  let source: Source;
  try {
    source = sourceOf(input, reader.options);
  } catch (thrown) {
    return new Document(reader, unreadable(reader, input, inputError(thrown)));
  }
  return new Document(reader, yield* read(reader, source));
}

/**
 * Parses a text that people are working on. It never throws for bad input.
 *
 * @example
 * const doc = parseDocument(config, text, { source: 'app.toml' });
 * for (const error of doc.errors) console.log(error.message);
 */
export function parseDocument<Out>(
  parser: NeedsNoContext<Out>,
  input: Input,
  options?: DocumentOptions,
): ParsedDocument<Out>;
/** The same, for a pipeline whose stages need a `context`. */
export function parseDocument<Out, Context>(
  parser: ContextParser<Out, Context>,
  input: Input,
  options: DocumentOptions & { context: NoInfer<Context> },
): ParsedDocument<Out>;
export function parseDocument(parser: unknown, input: Input, options?: DocumentOptions): unknown {
  return runSteps(documentOf(parser, input, options, false));
}

/** As `parseDocument`, but it awaits handlers and stages, as `parseAsync` does. */
export function parseDocumentAsync<Out>(
  parser: NeedsNoContext<Out>,
  input: Input,
  options?: DocumentOptions,
): Promise<ParsedDocument<Awaited<Out>, true>>;
/** The same, for a pipeline whose stages need a `context`. */
export function parseDocumentAsync<Out, Context>(
  parser: ContextParser<Out, Context>,
  input: Input,
  options: DocumentOptions & { context: NoInfer<Context> },
): Promise<ParsedDocument<Awaited<Out>, true>>;
export function parseDocumentAsync(parser: unknown, input: Input, options?: DocumentOptions): Promise<unknown> {
  return awaitSteps(documentOf(parser, input, options, true));
}
