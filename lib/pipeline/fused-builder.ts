// Builds a value from the tape with the first transform's handlers called on the way, so the tree is never made.
import type { Tables } from '../engine/tables.js';
import { Builder, type Makers } from '../engine/values/builder.js';
import { DONE } from '../engine/values/states.js';
import type { WordCache } from '../engine/values/words.js';
import type { TapeOrigins } from '../places/tape-origins.js';
import { recordOf, setField } from '../text/objects.js';
import { Bindings } from '../transform/bindings.js';
import { matches } from '../transform/match.js';
import { RuleContext, type Site } from '../transform/node-context.js';
import type { Rule } from '../transform/rules.js';
import type { Session } from '../transform/session.js';

export class FusedBuilder extends Builder {
  /** What each `ctx` keeps. It is not the builder, whose stack would stay alive with it. */
  readonly site: Site<number>;

  constructor(session: Session, nodes: TapeOrigins, tables: Tables, words: WordCache | undefined) {
    super(nodes.entries, tables, words);
    this.site = { session, nodes };
  }

  /** As `build`, with what a handler throws placed at its record. */
  result(makers: Makers<this>, first: number, top: number): unknown {
    const { session, nodes } = this.site;
    try {
      return this.build(makers, first, top);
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
    const { site, at } = this;
    const table = site.session.states;
    const record = recordOf(keys, values, base);
    const state = table.of(keys, states, base, base + keys.length);
    for (const rule of rules) {
      if (!matches(rule, record, state, table)) continue;
      const bindings = new Bindings(site, at, rule, record, state);
      for (const slot of bindings.slots) if (slot.schema) setField(slot.holder, slot.name, bindings.convert(slot));
      const { when, handler } = rule;
      const ctx = new RuleContext(site, at, rule, bindings.fallbacks);
      if (when && !when(bindings.values, ctx)) continue;
      table.drop(state);
      this.state = DONE;
      return handler(bindings.values, ctx);
    }
    this.state = state;
    return record;
  }
}
