// Runs a grammar on a text with whichever engine suits, and falls back on the interpreter if the host's stack overflows.
import { isStackOverflow, LimitError, type ParseError } from '../text/errors.js';
import type { Source } from '../text/source.js';
import { compiles, type Engine, namedEngine } from './choose-engine.js';
import { Checkpoint } from './explain/checkpoint.js';
import { keywordsOf } from './explain/misspelling.js';
import { Rereader } from './explain/rereader.js';
import { type Mode, TAIL, VOID, withOutput } from './lower/modes.js';
import type { Captured } from './match/captures.js';
import { Interpreter } from './match/interpreter.js';
import { DEFAULT_MAX_DEPTH, Run, TRACKED } from './match/run.js';
import { forgetLastSubject } from './match/text.js';
import type { Program } from './program.js';
import type { Settings } from './settings.js';
import { resolve } from './values/resolve.js';

export { DEFAULT_MAX_DEPTH };

/** An input under this length is loaded even for a single match of a part of it. */
const SHORT = 4096;
/** A parse of less than this is explained sooner by reading all of it again. */
const BRIEF = 1024;

/** Tries one grammar on one text, at as many positions as the caller likes. `finish` must be called at the end. */
export class Attempt {
  run: Run;
  /** Whether it uses generated code. If not, building the value should not either. */
  readonly compiled: boolean;
  /** The engine that the caller chose. */
  readonly #named: Engine | undefined;
  #overflowed = false;
  #tries = 0;
  /** The arguments of the latest `match`, with which `error` runs it again. */
  #start = 0;
  #captures: Captured | undefined;

  /** @param partial whether the text may go on; if so, `run.hitEnd` tells when an outcome is not final */
  constructor(
    readonly program: Program,
    source: Source,
    private readonly mode: Mode,
    { engine, maxDepth = DEFAULT_MAX_DEPTH, maxSearchMemory, context }: Settings,
    private readonly partial = false,
  ) {
    const named = namedEngine(engine);
    this.#named = named;
    this.compiled = (named !== undefined || program.isWorthCompiling(mode, source.text.length)) && compiles(named);
    this.run = new Run(source, maxDepth, partial, context, maxSearchMemory);
    if (mode & TAIL) this.run.trackAll();
  }

  /** Gives the end of the match that starts at `start`, or -1. */
  match(start: number, captures?: Captured): number {
    const { run, program, mode } = this;
    this.#start = start;
    this.#captures = captures;
    run.restart(captures);
    const compiled = this.compiled && !this.#overflowed;
    try {
      if (!compiled) return new Interpreter(run, start).match(program.root('matching', mode));
      // Loading takes time in proportion to all of the input, which a single match of a small part must not.
      if (run.loaded === 0 && (mode & TAIL || this.#tries++ > 0 || run.input.length < SHORT)) run.load();
      return program.compiled(mode)(run, start, 0);
    } catch (error) {
      // Only the state outside `nested` tells whether more text could have avoided the error.
      if (run.narrowed) run.widen?.(run);
      if (!isStackOverflow(error)) throw error;
      const at = {
        source: run.source,
        offset: Math.max(start, run.far, ...run.tried.map((next) => (next & ~TRACKED) - 1)),
      };
      if (!compiled) throw new LimitError("a RegExp or a callback overflowed the host's stack", '--stack-size', at);
      // The interpreter keeps its own stack. If the input passes maxDepth too, both engines thus say so alike.
      this.#overflowed = true;
      this.run = new Run(run.source, run.maxDepth, this.partial, run.context, run.maxSearchMemory);
      const end = this.match(start, captures);
      if (!this.#named) return end;
      this.#overflowed = false;
      const advice = "leave engine out or set it to 'interpreted'";
      throw new LimitError(`the input nests too deeply for the host's stack; ${advice}`, 'engine', at);
    }
  }

  /** After a match, gives the run with its tape ready for building the value. */
  resolve(): Run {
    return resolve(this.run, this.program.tables, false);
  }

  /** After a failure, gives the error that explains it. `run.hitEnd` then also tells whether more text could change it. */
  error(): ParseError {
    const { program, run, partial } = this;
    const { source, maxDepth, maxSearchMemory, context, far } = run;
    const mode = withOutput(this.mode, VOID);
    const parse = { source, maxDepth, maxSearchMemory, context, partial, start: this.#start, captures: this.#captures };
    const reader =
      (mode & TAIL ? source.text.length : far) - parse.start < BRIEF
        ? new Rereader(program.root('explaining', mode), keywordsOf(program.analysis), parse)
        : new Checkpoint(program, source, { ...parse, engine: this.#named }, mode);
    reader.hitEnd = run.hitEnd;
    const error = reader.explain(far);
    run.hitEnd = reader.hitEnd;
    return error;
  }

  finish(): void {
    this.run.release(this.program.lowering('matching').marks);
    forgetLastSubject();
  }
}
