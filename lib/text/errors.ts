// The error classes, and how each words its message.
import type * as core from 'zod/v4/core';
import { listExpected } from './expected.js';
import { detach, escapeControls, excerpt, quote, shorten } from './quote.js';
import type { Position, Source, Span } from './source.js';

/** Where an error is: `offset` and `end` index `source.text`. */
export interface ErrorPlace {
  source: Source;
  offset: number;
  /** Just after the text at fault, if its extent is known. */
  end?: number | undefined;
}

const BRAND = Symbol.for('sprig-peg.error');

/**
 * Names a class in a way that survives minifying and that every loaded copy of the package recognises. It is called for
 * a static field, since a static block would keep an unused class in every bundle.
 */
export function brand(type: { prototype: Error }, name: string): string {
  Object.defineProperties(type.prototype, {
    name: { value: name, writable: true, configurable: true },
    [BRAND]: { value: name },
  });
  return name;
}

/** `name:line:column: `, the prefix that editors and terminals turn into a link. */
export function placePrefix(name: string | undefined, { line, column }: Position): string {
  return `${escapeControls(name ?? 'input')}:${line}:${column}: `;
}

/** The base of every error that Sprig throws. Errors hold copies of what they show, never the input itself. */
export class SprigError extends Error {
  /** The index in the input string, if the error has a place. */
  declare readonly offset: number | undefined;
  /** Counts from 1. */
  declare readonly line: number | undefined;
  /** Counts UTF-16 units from 1. */
  declare readonly column: number | undefined;
  /** The `source` option: the input's name. */
  declare readonly source: string | undefined;

  /** With a place, `words` are escaped and framed by it. `footer` follows as it is. */
  constructor(words: string, at?: ErrorPlace, cause?: unknown, footer = '') {
    const position = at?.source.position(at.offset);
    const message =
      at && position
        ? `${placePrefix(at.source.name, position)}${escapeControls(words)}\n${at.source.frame(at.offset)}`.trimEnd()
        : words;
    super(detach(message + footer), cause === undefined ? undefined : { cause });
    if (!at) return;
    Object.assign(this, position, { source: at.source.name });
    // Until it is first read, V8's stack trace holds each caller's receiver, and through those the input.
    void this.stack;
  }

  /** Holds for errors from another loaded copy of the package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass on the right of `instanceof`
    const { prototype } = this;
    if (!Object.hasOwn(prototype, BRAND)) return Object.prototype.isPrototypeOf.call(prototype, value as object);
    const kind = (value as { [BRAND]?: string } | null | undefined)?.[BRAND];
    return kind !== undefined && (prototype === SprigError.prototype || kind === prototype.name);
  }

  static override readonly name = /* @__PURE__ */ brand(SprigError, 'SprigError');
}

/** A mistake by the author of a grammar or transform, not by the author of the input. `safeParse` throws it too. */
export class GrammarError extends SprigError {
  declare name: 'GrammarError';
  /** The name of the rule at fault, if it has one. */
  readonly rule: string | undefined;
  /** If a grammar's text has several syntax errors, each of them. The message then shows them all. */
  declare readonly errors?: readonly GrammarError[];

  constructor(
    message: string,
    { rule, cause, at }: { rule?: string | undefined; cause?: unknown; at?: ErrorPlace | undefined } = {},
  ) {
    super(rule ? `in rule ${quote(rule)}: ${message}` : message, at, cause);
    this.rule = rule || undefined;
  }

  static override readonly name = /* @__PURE__ */ brand(GrammarError, 'GrammarError');
}

/** What an engine knows about a failure. */
export interface Diagnosis {
  /** In the order in which they were first tried. */
  expected: readonly string[];
  /** What closes or separates the things that are open. The message names these first. */
  closers?: readonly string[];
  /** Clauses for the end of the message. */
  hints?: readonly string[];
  incomplete?: boolean;
  found: string | null;
  reasons: readonly string[];
  causeTree: () => string;
}

/** The input does not match the grammar. The error is placed at the furthest failure. */
export class ParseError extends SprigError {
  declare name: 'ParseError';
  declare readonly offset: number;
  declare readonly line: number;
  declare readonly column: number;
  /** Everything that could have come here, sorted. Literals are quoted. */
  readonly expected: string[];
  /** The character here, or `null` at the end of the input. */
  readonly found: string | null;
  /** Explanations from `explain`, `fail`, `where` and the like. */
  readonly reasons: string[];
  /**
   * Whether the input ended early, so that more text might make it valid. If it is false, no more text can. It may be
   * true needlessly, as where a `where` function has yet to see the rest.
   */
  readonly incomplete: boolean;
  /** In a document: the changes to the text that mend it. Applying those of all its errors gives a valid text. */
  declare readonly fix?: readonly { readonly span: Span; readonly text: string }[];
  /** The path of rules and options that led to the failure, as text. */
  declare readonly causeTree: () => string;

  constructor(at: ErrorPlace, diagnosis: Diagnosis) {
    super(describeDiagnosis(at, diagnosis), at);
    this.expected = diagnosis.expected.map(detach).sort();
    this.incomplete = diagnosis.incomplete === true;
    this.found = diagnosis.found;
    this.reasons = diagnosis.reasons.map(detach);
    Object.defineProperty(this, 'causeTree', { value: diagnosis.causeTree });
  }

  static override readonly name = /* @__PURE__ */ brand(ParseError, 'ParseError');
}

function describeDiagnosis(at: ErrorPlace, { expected, closers, hints = [], found, reasons }: Diagnosis): string {
  const seen = describeFound(at, found);
  const clauses = [...reasons];
  if (expected.length > 0) clauses.push(`expected ${listExpected(expected, closers)}, found ${seen}`);
  return [clauses.join('; ') || `unexpected ${seen}`, ...hints].join('; ');
}

function describeFound({ source, offset }: ErrorPlace, found: string | null): string {
  if (found === null) return 'end of input';
  if (found === '\r' && source.text[offset + 1] !== '\n') return 'carriage return';
  if (found === '\n' || found === '\r') return 'line break';
  const word = /^(?:\d+\.(?=\d))?[\p{L}\p{M}\p{N}_]+/u.exec(excerpt(source.text, offset, offset + 50));
  return quote(word?.[0] ?? found);
}

/** Nesting, or a streamed record, passed a stated limit. */
export class LimitError extends SprigError {
  declare name: 'LimitError';
  /** The option that raises the limit. */
  readonly option: string;

  constructor(message: string, option: string, at?: ErrorPlace) {
    super(message, at);
    this.option = option;
  }

  static override readonly name = /* @__PURE__ */ brand(LimitError, 'LimitError');
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error && /^(?:Maximum call stack size|too much recursion)/.test(error.message);

/** A handler or stage threw (see `cause`) or called `fail` or `report`, or a strict transform left a record over. */
export class TransformError extends SprigError {
  declare name: 'TransformError';
  /** The text at fault, if the error has a place. It is empty where only its start is known. */
  readonly span: Span | undefined;
  /** All that the stage reported, in the order of the input. A lone error holds just itself. */
  declare readonly errors: readonly TransformError[];

  constructor(message: string, at?: ErrorPlace, cause?: unknown) {
    super(at ? message : escapeControls(message), at, cause);
    this.span = at?.source.span(at.offset, at.end ?? at.offset);
    // It is not enumerable, so that `JSON.stringify` does not meet a cycle.
    Object.defineProperty(this, 'errors', { value: [this], configurable: true });
  }

  static override readonly name = /* @__PURE__ */ brand(TransformError, 'TransformError');
}

const REPORTS_SHOWN = 10;

/**
 * One error for all of `reports`, which is not empty. They are put in the order of the input, with those that have
 * no place last. The error has the place of the first, and a lone report is returned as it is.
 */
export function combineReports(reports: readonly TransformError[]): TransformError {
  const rank = ({ offset }: TransformError): number => offset ?? Number.MAX_SAFE_INTEGER;
  const errors = reports.flatMap((report) => report.errors).sort((a, b) => rank(a) - rank(b));
  const [first] = errors;
  if (errors.length === 1) return first;
  const shown = errors.slice(0, REPORTS_SHOWN).map(({ message }) => message);
  if (errors.length > REPORTS_SHOWN) shown.push(`and ${errors.length - REPORTS_SHOWN} more`);
  // The messages are escaped and framed already, which TransformError's own constructor would do again.
  const combined = Reflect.construct(SprigError, [shown.join('\n'), undefined, first.cause], TransformError);
  // Reading the trace makes V8 let go of the callers' receivers, as in the constructor.
  void combined.stack;
  return Object.defineProperty(Object.assign(combined, first), 'errors', { value: errors });
}

/** One of zod's issues, with the text that the value came from. Only a value that came from no text lacks a span. */
export type ValidationIssue = core.$ZodIssue & { readonly span: Span | undefined };

const ISSUES_SHOWN = 5;

/** A schema refused a value. The error is placed at the first issue. */
export class ValidationError extends SprigError {
  declare name: 'ValidationError';
  /** zod's issues, in zod's order, each with its `span`. */
  readonly issues: ValidationIssue[];

  /** `issues` is not empty, and its spans are in `source`. */
  constructor(issues: ValidationIssue[], source?: Source) {
    const [first, ...others] = issues;
    const lines = others
      .slice(0, ISSUES_SHOWN - 1)
      .map((issue) => `\n${issue.span ? placePrefix(source?.name, issue.span.start) : ''}${describeIssue(issue)}`);
    if (issues.length > ISSUES_SHOWN) lines.push(`\nand ${issues.length - ISSUES_SHOWN} more`);
    super(describeIssue(first), startOf(first.span, source), undefined, lines.join(''));
    this.issues = issues;
  }

  static override readonly name = /* @__PURE__ */ brand(ValidationError, 'ValidationError');
}

/** An issue's message after its path, if it has one. */
export function describeIssue({ path, message }: Pick<ValidationIssue, 'path' | 'message'>): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const route = steps.join('').replace(/^\./, '');
  const words = shorten(message, 300);
  const short = route.length > 80 ? `…${excerpt(route, route.length - 80, route.length)}` : route;
  return escapeControls(short ? `${short}: ${words}` : words);
}

/** `span` as indexes of `source`, if it starts there. */
export function startOf(span: Span | undefined, source: Source | undefined): ErrorPlace | undefined {
  if (!span || !source) return undefined;
  if (source.startOf) return source.startOf(span);
  const offset = span.start.offset - source.position(0).offset;
  const { length } = source.text;
  const end = Math.min(offset + Math.max((span.end?.offset ?? 0) - span.start.offset, 0), length);
  return offset >= 0 && offset <= length ? { source, offset, end } : undefined;
}
