// Runs a grammar as `parse` and `test` do, but with other choices where the engine trades time for space or for code.
// None of them may change a value or an error.
import { Attempt } from '../../lib/engine/attempt.js';
import { keywordsOf } from '../../lib/engine/explain/misspelling.js';
import { Rereader } from '../../lib/engine/explain/rereader.js';
import { Lowering } from '../../lib/engine/lower/lowering.js';
import { TAIL, VALUE, VOID } from '../../lib/engine/lower/modes.js';
import { Sizes } from '../../lib/engine/lower/sizes.js';
import { Memo } from '../../lib/engine/match/memo.js';
import { Program } from '../../lib/engine/program.js';
import { GrammarMatch } from '../../lib/pipeline/grammar-match.js';
import { Plan } from '../../lib/pipeline/plan.js';
import { Source } from '../../lib/text/source.js';

class EveryNodeMemoised extends Sizes {
  isProcedure = () => true;
  isWorthMemoising = () => true;
}

/** Keeps the outcome of every repeated call. */
export class EagerMemo extends Memo {
  repeats = 0;

  affords() {
    this.repeats++;
    return false;
  }
}

/** Runs every repeated call again. */
export class IdleMemo extends Memo {
  affords = () => true;
}

class TunedProgram extends Program {
  #lowerings = {};

  constructor(
    plain,
    private readonly tuning,
  ) {
    super(plain.analysis.root.node, { plain });
  }

  lowering(use) {
    const { passes = true, everyNode } = this.tuning;
    const usual = super.lowering(passes ? use : 'explaining');
    if (!everyNode) return usual;
    const { analysis, tables } = this;
    this.#lowerings[use] ??= new Lowering(analysis, tables, new EveryNodeMemoised(analysis.all), usual.purpose);
    return this.#lowerings[use];
  }
}

/**
 * @param tuning `passes: false` runs the grammar as it was written; `everyNode` makes a memoised procedure of each
 * node; `Memo` replaces that class; `tracks: false` holds no latest outcomes; `watchesAll` explains from the start
 */
export function tuned({ node }, tuning = {}) {
  const plan = new Plan(node, []);
  const program = new TunedProgram(plan.program, tuning);

  function tune(run) {
    if (tuning.Memo) run.memo = new tuning.Memo();
    if (tuning.tracks === false) run.mayTrack = false;
  }

  class TunedRereader extends Rereader {
    prepare(interpreter) {
      super.prepare(interpreter);
      tune(interpreter.run);
    }
  }

  function attempted(input, mode, options, use) {
    const source = new Source(input);
    const attempt = new Attempt(program, source, mode, options);
    tune(attempt.run);
    try {
      return use(attempt.match(source.start) >= 0, attempt, source);
    } finally {
      attempt.finish();
    }
  }

  return {
    test: (input, options = {}) => attempted(input, VOID | TAIL, options, (accepted) => accepted),
    /** The run that has accepted the input, if one has. */
    runOn: (input, mode = VALUE) =>
      attempted(input, mode | TAIL, {}, (accepted, { run }) => (accepted ? run : undefined)),
    parse: (input, options = {}) =>
      attempted(input, VALUE | TAIL, options, (accepted, attempt, source) => {
        const { run, compiled } = attempt;
        if (!accepted) {
          const parse = { source, maxDepth: run.maxDepth };
          const reader = new TunedRereader(
            program.root('explaining', VOID | TAIL),
            keywordsOf(program.analysis),
            parse,
          );
          throw reader.explain(tuning.watchesAll ? 0 : run.far);
        }
        const match = new GrammarMatch(source, plan.program, source.start, VALUE | TAIL, options);
        return plan.result({ run: attempt.resolve(), compiled, match }, options);
      }),
  };
}
