// Tries grammars on a window's present text.
import { Attempt } from '../engine/attempt.js';
import { type Mode, VOID } from '../engine/lower/modes.js';
import type { Captured } from '../engine/match/captures.js';
import type { ParseOptions } from '../pipeline/options.js';
import type { Plan } from '../pipeline/plan.js';
import type { TextWindow } from './window.js';

/** Whether the attempt's latest outcome could change once more text has come. */
export const unsure = ({ run }: Attempt): boolean => run.partial && run.hitEnd;

export class WindowMatcher {
  /** What the header captured. */
  captures: Captured | undefined;
  /** One for each grammar in use. */
  readonly #attempts = new Map<Plan, Attempt>();

  /** @param limit the length of the longest match that counts */
  constructor(
    private readonly window: TextWindow,
    public options: ParseOptions,
    readonly limit: number,
  ) {}

  /** Lets go of the text. */
  release(): void {
    for (const attempt of this.#attempts.values()) attempt.finish();
    this.#attempts.clear();
  }

  /** A plan must always be tried in the same mode. */
  attempt(plan: Plan, mode: Mode): Attempt {
    let attempt = this.#attempts.get(plan);
    if (!attempt) {
      attempt = new Attempt(plan.program, this.window.source, mode, this.options, !this.window.ended);
      this.#attempts.set(plan, attempt);
    }
    return attempt;
  }

  /** Where `plan` ends if it starts at `at`: -1 for a failure or no plan, and nothing if that cannot be told within the limit. */
  end(plan: Plan | undefined, at: number): number | undefined {
    if (!plan) return -1;
    const attempt = this.attempt(plan, VOID);
    const end = attempt.match(at, this.captures);
    return unsure(attempt) || end - at > this.limit ? undefined : end;
  }
}
