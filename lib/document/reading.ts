// Reads one text: its syntax tree, and what the pipeline's stages make of it.
import type { Program } from '../engine/program.js';
import { type InputError, inputError, type ParseOptions } from '../pipeline/options.js';
import { WHOLE, withMatch } from '../pipeline/parse.js';
import type { Parts } from '../pipeline/parts.js';
import { Plan } from '../pipeline/plan.js';
import { orLimit, tokensOfRefused } from '../syntax/refused-text.js';
import { rootRuleOf, type SyntaxTable, syntaxOf } from '../syntax/table.js';
import { TokenMarks } from '../syntax/token-marks.js';
import { LimitError, TransformError, ValidationError } from '../text/errors.js';
import type { Source, Span } from '../text/source.js';
import type { Warning } from '../transform/contexts.js';
import type { Declaration } from '../transform/declaration.js';
import type { Recovery, Steps } from '../transform/session.js';
import { Declarations } from './declarations.js';
import { errorsOf, isMadeUp } from './repair/mistakes.js';
import { realTable } from './repair/real-table.js';
import { type Repaired, repair } from './repair/repair.js';
import { RepairedSource } from './repair/repaired-source.js';

/** How a document is read. Its edits are read in the same way. */
export interface Reader {
  readonly plan: Plan;
  readonly options: ParseOptions;
  readonly awaits: boolean;
}

/** What the stages gave. */
interface Outcome {
  /** Whether they gave a value, which may itself be `undefined`. */
  readonly hasValue: boolean;
  readonly value: unknown;
  readonly errors: readonly InputError[];
  readonly warnings: readonly Warning[];
  readonly declarations: readonly Declaration[];
}

/** All that a document is made from. */
export interface Reading extends Outcome {
  readonly source: Source;
  readonly table: SyntaxTable;
  /** Whether the grammar accepts the text as it stands. */
  readonly isAccepted: boolean;
  /** If it does not: what the search for a repair found. */
  readonly repaired?: Repaired;
}

export const NO_OUTCOME: Outcome = { hasValue: false, value: undefined, errors: [], warnings: [], declarations: [] };

const plans = /* @__PURE__ */ new WeakMap<Parts, Plan>();

export function planOf(parser: Parts): Plan {
  let plan = plans.get(parser);
  if (!plan || plan.program.isOverfull) plan = new Plan(parser.node, parser.stages);
  plans.set(parser, plan);
  return plan;
}

/** One error for each report or issue. */
function singly(error: InputError, source: Source): readonly InputError[] {
  if (error instanceof TransformError) return error.errors;
  if (!(error instanceof ValidationError) || error.issues.length === 1) return [error];
  return error.issues.map((issue) => new ValidationError([issue], source));
}

/** Those without a place go last. */
const inTextOrder = (errors: readonly InputError[]): InputError[] =>
  errors.toSorted((a, b) => (a.offset ?? Number.MAX_SAFE_INTEGER) - (b.offset ?? Number.MAX_SAFE_INTEGER));

const spanOfError = (error: InputError): Span | undefined =>
  error instanceof ValidationError ? error.issues[0].span : error instanceof TransformError ? error.span : undefined;

/**
 * Matches `source` and runs the stages, which go on after a report. A text that is refused gives its one error.
 * @param isListed whether what a stage says about a span is passed on
 */
function* runStages(
  { plan, options, awaits }: Reader,
  source: Source,
  isListed = (_span: Span | undefined) => true,
): Steps<Outcome> {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => {
    if (!isListed(warning.span)) return;
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const settings = { ...options, spans: true, onWarning };
  const declarations = new Declarations();
  const recovery: Recovery = { placed: [], last: [], declarations, keepsType: true };
  let value: unknown;
  let hasValue = false;
  try {
    // The steps start after the run has been released.
    value = yield* withMatch(plan, source, source.start, WHOLE, settings, (matched) =>
      plan.steps(matched, settings, { awaits, recovery }),
    ) as Steps<unknown>;
    hasValue = true;
  } catch (thrown) {
    recovery.last.push(inputError(thrown));
  }
  const errors = new Set([...recovery.placed, ...recovery.last] as InputError[]);
  return {
    hasValue,
    value,
    errors: inTextOrder([...errors].flatMap((error) => singly(error, source))).filter((error) =>
      isListed(spanOfError(error)),
    ),
    warnings: warnings.toSorted((a, b) => a.span.start.offset - b.span.start.offset),
    declarations: declarations.finish(),
  };
}

/** For a text that has no parse: a root that holds only tokens. */
export function flatTable(program: Program, source: Source, options: ParseOptions): SyntaxTable {
  const tokens = tokensOfRefused(program, source, options, new TokenMarks(source.text));
  return { ...tokens, nodes: new Int32Array(0), names: [], root: rootRuleOf(program) };
}

export function* read(reader: Reader, source: Source): Steps<Reading> {
  const { plan, options } = reader;
  // The syntax comes first, since a stage may change the context that `where` and `dynamic` are shown.
  const found = orLimit(() => syntaxOf(plan.program, source, options));
  if (!found) return yield* readRefused(reader, source);
  const table = found instanceof LimitError ? undefined : found;
  const outcome = yield* runStages(reader, source);
  return { ...outcome, source, table: table ?? flatTable(plan.program, source, options), isAccepted: !!table };
}

/** The syntax and the value are those of the repaired text, with every place in the real one. */
function* readRefused(reader: Reader, source: Source): Steps<Reading> {
  const { plan, options } = reader;
  const { program } = plan;
  const repaired = repair(program, source, options);
  const { text, patch } = repaired;
  const mistakes = errorsOf(repaired, source);
  const standIn = text === undefined ? undefined : new RepairedSource(text, source, patch);
  const found = standIn && orLimit(() => syntaxOf(program, standIn, options));
  const table =
    found && !(found instanceof LimitError)
      ? realTable(found, source.text, patch)
      : flatTable(program, source, options);
  const outcome = standIn ? yield* runStages(reader, standIn, (span) => !isMadeUp(span, patch)) : NO_OUTCOME;
  const errors = inTextOrder([...mistakes, ...outcome.errors]);
  return { ...outcome, errors, source, table, isAccepted: false, repaired };
}
