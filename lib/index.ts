// The package's main entry.
export type { Atom, AtomLike, Part } from './dsl/atom.js';
export { chars, noneOf, oneOf, range } from './dsl/chars.js';
export { absent, alt, any, eof, match, maybe, present, repeat, rule, seq, str } from './dsl/core.js';
export { type Grammar, grammar, type Refs } from './dsl/grammar.js';
export { type Lexer, type LexerOptions, lexer } from './dsl/lexer.js';
export { decimal, integer } from './dsl/numbers.js';
export type {
  ContextParser,
  Infer,
  ParseResult,
  Parser,
  RecordsOptions,
  Recovered,
  StreamOptions,
} from './dsl/parser.js';
export { type PrecedenceLevel, precedence } from './dsl/precedence.js';
export * from './dsl/stages/index.js';
export type { Token } from './dsl/tokenizer.js';
export type { Shape } from './dsl/types/shape.js';
export type { TreeOf } from './dsl/types/tree-of.js';
export {
  anyOrder,
  backref,
  backtracking,
  block,
  commit,
  dynamic,
  endOfLine,
  fail,
  longest,
  nextLine,
  remainder,
  scope,
  startOfInput,
  startOfLine,
  take,
  until,
  word,
} from './dsl/vocabulary.js';
export { configure, type Engine } from './engine/choose-engine.js';
export * from './pipeline/index.js';
export type { SchemaOutput } from './schema/schema.js';
export type { BadRecord, Chunks } from './stream/stream-types.js';
export type { Input } from './text/decode.js';
export {
  GrammarError,
  LimitError,
  ParseError,
  SprigError,
  TransformError,
  ValidationError,
  type ValidationIssue,
} from './text/errors.js';
export type { Position, Span } from './text/source.js';
export type { Tree } from './text/tree.js';
