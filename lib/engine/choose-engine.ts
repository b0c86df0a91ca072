// Which engine a call asks for, and whether the host allows generated code.
import { GrammarError } from '../text/errors.js';
import { evaluate } from './evaluate.js';

/** How a grammar runs: as generated JavaScript, or by walking it. Both give the same values and errors. */
export type Engine = 'compiled' | 'interpreted';

let preferred: Engine | undefined;
let hostCompiles: boolean | undefined;

function checked(engine: Engine | undefined): Engine | undefined {
  if (engine === undefined || engine === 'compiled' || engine === 'interpreted') return engine;
  throw new GrammarError(`engine must be 'compiled' or 'interpreted', not ${JSON.stringify(engine)}`);
}

/**
 * Sets the engine for calls that name none; `undefined` restores the automatic choice, which interprets a
 * grammar until it has been given enough input to be worth compiling.
 * With `'interpreted'` Sprig never tries to generate code, so a strict CSP reports no violation.
 */
export function configure(settings: { engine?: Engine | undefined }): void {
  if (typeof settings !== 'object' || !settings || Object.keys(settings).some((key) => key !== 'engine')) {
    throw new GrammarError("configure takes one setting, as in configure({ engine: 'interpreted' })");
  }
  if ('engine' in settings) preferred = checked(settings.engine);
}

function canCompile(): boolean {
  try {
    evaluate('', []);
    return true;
  } catch {
    return false;
  }
}

/** The engine that was asked for by name, in the call or through `configure`. */
export function namedEngine(asked: Engine | undefined): Engine | undefined {
  return checked(asked) ?? preferred;
}

/** Whether a call compiles. Throws if the compiler is named and the host forbids it. */
export function compiles(named: Engine | undefined): boolean {
  if (named === 'interpreted') return false;
  hostCompiles ??= canCompile();
  if (!hostCompiles && named) {
    throw new GrammarError("this host forbids generated code, so leave engine out or set it to 'interpreted'");
  }
  return hostCompiles;
}
