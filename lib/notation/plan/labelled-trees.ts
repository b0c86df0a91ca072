// The trees of a grammar that keeps no rule. They follow its labels, and hold what a Peggy action would have seen:
//
//   a sequence with labels     a record of them, and nothing of its other parts
//   a sequence with `@`        the plucked value, or a list of several
//   any other sequence         its text, if no part captures. Otherwise the part that does, or a list of several;
//                              but a list of all its parts, as in Peggy, rather than drop text that is not filler
//   a repeat                   a list if it is labelled or plucked, captures or has a separator; otherwise its text
import type { Definition, Expression, ExpressionOf } from '../syntax.js';
import { fillerTest } from './filler.js';
import { KeyedRecords, type KeySource } from './keyed-records.js';
import { type Keys, type KeyTable, keysOf, NO_KEYS } from './keys.js';
import { listOfMatches, Matching, madeFrom, valueParts } from './matching.js';
import type { RuleGraph } from './rule-graph.js';
import { entry, method, seqOf, type Term, type ToTerm } from './terms.js';
import type { Tokenised } from './token-rules.js';

export class LabelledTrees implements KeySource {
  readonly holdsLists = true;
  readonly #matching: Matching;
  readonly #records: KeyedRecords;
  readonly #isFiller: (expression: Expression) => boolean;
  /** For each rule, whether it may yield a record or a list. */
  readonly #capturing = new Map<string, boolean>();
  readonly #keys = new Map<Expression, Keys>();

  constructor(
    private readonly linked: Tokenised,
    readonly table: KeyTable,
    graph: RuleGraph,
  ) {
    this.#matching = new Matching(linked, false);
    this.#records = new KeyedRecords(this.#matching, this);
    // In Sprig's own notation its own rule holds: all text beside a capture is dropped.
    this.#isFiller = linked.reader.choice === 'sprig' ? () => true : fillerTest(graph);
    graph.solve(this.#capturing, ({ body }) => this.#captures(body));
  }

  body(rule: string): Term {
    return this.#value((this.linked.rules.get(rule) as Definition).body, false);
  }

  start(rule: string): Term {
    return { type: 'rule', name: rule };
  }

  keysOf(expression: Expression): Keys {
    if (!this.#keys.has(expression))
      this.#keys.set(
        expression,
        keysOf(expression, this.table, () => NO_KEYS),
      );
    return this.#keys.get(expression) as Keys;
  }

  contentOf({ body }: ExpressionOf<'label' | 'pluck'>): Term {
    return this.#value(body, true);
  }

  readonly keyless: ToTerm = (expression) => {
    const { bare, text } = this.#matching;
    return this.#captures(expression) ? method(bare(expression), 'ignore') : text(expression);
  };

  /** No key gets out of a rule. */
  merges(): boolean {
    return false;
  }

  /** Whether its value may be a record or a list. A "no" is certain. */
  #captures(expression: Expression): boolean {
    switch (expression.kind) {
      case 'label':
      case 'pluck':
      case 'precedence':
      case 'prose':
        return true;
      case 'reference':
        return this.#capturing.get(expression.name) === true;
      case 'repeat':
        return expression.separator !== undefined || this.#captures(expression.body);
      default:
        return valueParts(expression).some((part) => this.#captures(part));
    }
  }

  /** @param isNamed whether it is what a label or `@` stands for, so that a repeat keeps each item */
  #value(expression: Expression, isNamed: boolean): Term {
    const { bare, text } = this.#matching;
    switch (expression.kind) {
      case 'label':
        return this.#records.record(expression);
      case 'sequence':
        return this.#captures(expression) ? this.#sequence(expression) : text(expression);
      case 'anyOrder':
        return this.keysOf(expression).all === 0n ? method(bare(expression), 'text') : this.#records.record(expression);
      case 'repeat': {
        if (!isNamed && !this.#captures(expression)) return text(expression);
        const { body, separator } = expression;
        return madeFrom(expression, listOfMatches(this.#value(body, false), expression, separator && bare(separator)));
      }
      default:
        return madeFrom(
          expression,
          this.#matching.around(expression, (part) => this.#value(part, isNamed)),
        );
    }
  }

  #sequence(sequence: ExpressionOf<'sequence'>): Term {
    const { parts } = sequence;
    if (parts.some(({ kind }) => kind === 'pluck')) return madeFrom(sequence, this.#plucked(parts));
    // Labels in groups alone make a record if they fit in one, as in `(":" a:x)? ("?" b:y)?`.
    const groups = parts.filter((part) => this.keysOf(part).all !== 0n);
    const hasLabel = parts.some(({ kind }) => kind === 'label');
    if (hasLabel || (groups.length > 1 && this.keysOf(sequence).lists === 0n)) return this.#records.record(sequence);
    if (!parts.every((part) => this.#captures(part) || this.#isFiller(part))) {
      return madeFrom(sequence, seqOf(parts.map((part) => entry(this.#value(part, false)))));
    }
    const isAlone = parts.filter((part) => this.#captures(part)).length === 1;
    const terms = parts.map((part) => {
      const term = this.#value(part, false);
      return isAlone || part.kind === 'repeat' || !this.#captures(part) ? term : entry(term);
    });
    return madeFrom(sequence, seqOf(terms));
  }

  #plucked(parts: readonly Expression[]): Term {
    const { bare } = this.#matching;
    const plucks = parts.filter((part) => part.kind === 'pluck');
    const plucked = (pluck: ExpressionOf<'pluck'>): Term => madeFrom(pluck, this.contentOf(pluck));
    if (plucks.length > 1) {
      return seqOf(parts.map((part) => (part.kind === 'pluck' ? entry(plucked(part)) : this.keyless(part))));
    }
    const index = parts.indexOf(plucks[0]);
    const [before, after] = [parts.slice(0, index), parts.slice(index + 1)].map((side) => side.map(bare));
    if (before.length > 0 && after.length > 0)
      return method(plucked(plucks[0]), 'between', [seqOf(before), seqOf(after)]);
    const ignored = (side: Term[]): Term[] => (side.length > 0 ? [method(seqOf(side), 'ignore')] : []);
    return seqOf([...ignored(before), plucked(plucks[0]), ...ignored(after)]);
  }
}
