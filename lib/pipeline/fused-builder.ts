// Builds a value from the tape with the first transform's handlers called on the way, so the tree is never made.
import type { Tables } from '../engine/tables.js';
import { Builder, type Makers } from '../engine/values/builder.js';
import { DONE } from '../engine/values/states.js';
import type { WordCache } from '../engine/values/words.js';
import type { TapeOrigins } from '../places/tape-origins.js';
import { type Fields, isPromise, recordOf } from '../text/objects.js';
import { DECLINED, fire } from '../transform/fire.js';
import { matches } from '../transform/match.js';
import type { Site } from '../transform/node-context.js';
import type { Rule } from '../transform/rules.js';
import { runSteps, type Session, type Steps } from '../transform/session.js';

export class FusedBuilder extends Builder {
  /** What each `ctx` keeps. It is not the builder, whose stack would stay alive with it. */
  readonly site: Site<number>;
  /** If the session awaits, the steps that give the value of the record at hand. */
  declare pending: Steps<unknown> | undefined;

  constructor(session: Session, nodes: TapeOrigins, tables: Tables, words: WordCache | undefined) {
    super(nodes.entries, tables, words);
    this.site = { session, nodes };
  }

  /** As `build`, but it waits where a rule does, and what a handler throws is placed at its record. */
  *result(makers: Makers<this>, first: number, top: number): Steps<unknown> {
    const { session, nodes } = this.site;
    try {
      let value = this.build(makers, first, top);
      while (this.pending) value = this.resume(yield* this.pending, makers, top);
      return value;
    } catch (thrown) {
      throw session.blame(thrown, () => nodes.placeAt(this.at));
    }
  }

  /** Works out the state of a record that no rule has matched. */
  unmatched(keys: readonly string[], states: number[], base: number): void {
    this.state = this.table ? this.table.of(keys, states, base, base + keys.length) : 0;
  }

  /** Gives the result of the first of `rules` that fires on a record, or else the record. It needs no generated code. */
  tryRules(
    rules: readonly Rule[],
    keys: readonly string[],
    values: unknown[],
    states: number[],
    base: number,
  ): unknown {
    const table = this.site.session.states;
    const record = recordOf(keys, values, base);
    this.state = table.of(keys, states, base, base + keys.length);
    if (rules.length === 0) return record;
    const steps = this.#fire(rules, record);
    if (!this.site.session.awaits) return runSteps(steps);
    this.pending = steps;
    return undefined;
  }

  /** What a handler gave, in a session that awaits. */
  settled(result: unknown): unknown {
    if (isPromise(result)) this.pending = waitFor(result);
    return result;
  }

  *#fire(rules: readonly Rule[], record: Fields): Steps<unknown> {
    const { site, at, state } = this;
    const { states } = site.session;
    for (const rule of rules) {
      const result = matches(rule, record, state, states) ? yield* fire(site, at, rule, record, state) : DECLINED;
      if (result === DECLINED) continue;
      states.drop(state);
      this.state = DONE;
      return result;
    }
    return record;
  }
}

function* waitFor(promise: PromiseLike<unknown>): Steps<unknown> {
  return yield promise;
}
