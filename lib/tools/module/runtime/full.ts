// The `parse` of a module with full errors. It does what Attempt and Runner do for a whole input, with no grammar at
// hand: all that they would derive from one has been written out.
import { DEFAULT_MAX_DEPTH } from '../../../engine/attempt.js';
import { explainOps } from '../../../engine/explain/explain.js';
import { Interpreter } from '../../../engine/match/interpreter.js';
import type { Matcher } from '../../../engine/match/memo.js';
import { Run } from '../../../engine/match/run.js';
import { forgetLastSubject } from '../../../engine/match/text.js';
import type { Op } from '../../../engine/ops.js';
import type { ModuleInput } from '../../../places/module-place.js';
import { asFlag, asLimit, asOptions, asString } from '../../../text/arguments.js';
import { decode, type Input } from '../../../text/decode.js';
import { isStackOverflow, LimitError } from '../../../text/errors.js';
import { Source } from '../../../text/source.js';

/** The grammar as the interpreter needs it. */
export interface InterpretedGrammar {
  /** Lowered to explain a failure. */
  readonly explaining: Op;
  /** Lowered to build a value, for input that nests too deeply for the host's stack. */
  readonly building: Op;
  readonly keywords: readonly string[];
}

/**
 * @param marks how many entries of `Run.tried` the grammar uses
 * @param interpreted is called only if an input needs it
 */
export function fullParser(
  matcher: Matcher,
  marks: number,
  treeOf: (run: Run, spans?: ModuleInput) => unknown,
  interpreted: () => InterpretedGrammar,
): (input: Input, options?: unknown) => unknown {
  let known: InterpretedGrammar | undefined;
  const grammar = (): InterpretedGrammar => (known ??= interpreted());

  return (input, options) => {
    const given = asOptions(options, 'parse', ['source', 'spans', 'encoding', 'maxDepth', 'maxSearchMemory']);
    const [name, encoding] = (['source', 'encoding'] as const).map((key) =>
      given[key] === undefined ? undefined : asString(given[key], `the option ${key}`),
    );
    const maxDepth = asLimit(given.maxDepth ?? DEFAULT_MAX_DEPTH, 'the option maxDepth');
    const memory =
      given.maxSearchMemory === undefined ? undefined : asLimit(given.maxSearchMemory, 'the option maxSearchMemory');
    const spans = asFlag(given.spans, 'the option spans');
    const source = new Source(decode(input, encoding, name), name);
    const { start } = source;
    let run = new Run(source, maxDepth, false, undefined, memory);
    try {
      run.load();
      run.trackAll();
      let end = unlessTooDeep(() => matcher(run, start, 0));
      if (end === undefined) {
        run = new Run(source, maxDepth, false, undefined, memory);
        end = unlessTooDeep(() => new Interpreter(run, start).match(grammar().building));
      }
      if (end === undefined)
        throw new LimitError("a RegExp overflowed the host's stack", '--stack-size', { source, offset: start });
      if (end < 0) throw explainOps(grammar().explaining, grammar().keywords, run, start);
      return treeOf(run, spans ? [source.text, name, (offset) => source.frame(offset)] : undefined);
    } finally {
      run.release(marks);
      forgetLastSubject();
    }
  };
}

function unlessTooDeep(match: () => number): number | undefined {
  try {
    return match();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return undefined;
  }
}
