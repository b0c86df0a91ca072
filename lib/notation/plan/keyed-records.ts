// Makes one record of the labels in an expression. A key that can occur twice holds a list, however often it occurs.
//
// Sprig's tree rules can do that as long as each such key has a stretch of the sequence to itself:
//
//   a:x b:y ("," b:y)*   ->   seq(x.as('a'), seq(entry(y), seq(',', entry(y)).repeat()).as('b'))
//
// Otherwise the captures become the entries of a list, which a stage gathers by key:
//
//   (a:x / b:y)*         ->   alt(entry(x.as('a')), entry(y.as('b'))).repeat().pipe(gather(['a', 'b']))
import { type Expression, type ExpressionOf, extentOf } from '../syntax.js';
import type { Keys, KeyTable } from './keys.js';
import { listOfMatches, type Matching, madeFrom, valueParts } from './matching.js';
import { asList, call, entry, list, method, type Term, type ToTerm } from './terms.js';

/** What differs between Peggy's labels and kept rules. */
export interface KeySource {
  readonly table: KeyTable;
  keysOf(expression: Expression): Keys;
  /** What a label's key holds. */
  contentOf(label: ExpressionOf<'label'>): Term;
  /** A part with no keys, as a term that yields text or nothing. */
  readonly keyless: ToTerm;
  /** Whether a rule that has keys always yields a record that a `seq` can merge. */
  merges(rule: string): boolean;
  /** The rules that yield their `entries` in place of their record. */
  readonly ungathered?: ReadonlySet<string>;
  /** Whether a label's value may itself be a list, which must not be taken for several values. */
  readonly holdsLists: boolean;
}

export class KeyedRecords {
  constructor(
    private readonly matching: Matching,
    private readonly captures: KeySource,
  ) {}

  /** The record of `expression`, which has keys. An option that has none yields its text. */
  record(expression: Expression): Term {
    const { lists } = this.captures.keysOf(expression);
    if (!this.needsStage(expression)) return this.#merged(expression, lists);
    const gather = call('gather', [list(this.captures.table.namesOf(lists))]);
    return this.entries(expression, (entries) => method(entries, 'pipe', [gather]));
  }

  /** What a stage gathers the record from. By default it is always a list, unless an option that has no keys matched. */
  entries(expression: Expression, finish: (entries: Term) => Term = asList): Term {
    const { lists } = this.captures.keysOf(expression);
    const isKeyless = (part: Expression): boolean => this.captures.keysOf(part).all === 0n;
    const finished: ToTerm = (part) =>
      isKeyless(part) ? this.captures.keyless(part) : finish(this.#listed(part, (leaf) => this.#capture(leaf, lists)));
    const hasText = expression.kind === 'choice' && expression.options.some(isKeyless);
    return hasText ? madeFrom(expression, this.matching.around(expression, finished)) : finished(expression);
  }

  needsStage(expression: Expression): boolean {
    const { lists } = this.captures.keysOf(expression);
    const options = expression.kind === 'choice' ? expression.options : [expression];
    return !options.every((option) => {
      const { all } = this.captures.keysOf(option);
      return all === 0n || ((all & lists) === lists && this.#canMerge(option, lists));
    });
  }

  /** Whether the tree rules give each of `lists` that is in the expression as a list, in every match. */
  #canMerge(expression: Expression, lists: bigint): boolean {
    const keys = this.captures.keysOf(expression);
    if ((keys.all & lists) === 0n || this.#isOneList(expression, lists)) return true;
    if (expression.kind === 'reference') {
      return (keys.all & lists) === keys.lists && this.captures.merges(expression.name);
    }
    if (expression.kind !== 'sequence') return false;
    let seen = 0n;
    return this.#stretches(expression, lists).every((stretch) => {
      const { all } = this.captures.keysOf(stretch);
      const isApart = (seen & all) === 0n;
      seen |= all;
      return isApart && this.#canMerge(stretch, lists);
    });
  }

  /** Whether its only key is one of `lists`, and `#listed` always makes one flat list of that key's values. */
  #isOneList(expression: Expression, lists: bigint): boolean {
    const { all } = this.captures.keysOf(expression);
    return (all & lists) !== 0n && (all & (all - 1n)) === 0n && this.#isFlat(expression) && this.#isList(expression);
  }

  #isFlat(expression: Expression): boolean {
    if (expression.kind === 'label' || this.captures.keysOf(expression).all === 0n) return true;
    if (expression.kind === 'repeat' && expression.separator) return expression.body.kind === 'label';
    return expression.kind !== 'reference' && valueParts(expression).every((part) => this.#isFlat(part));
  }

  #isList(expression: Expression): boolean {
    const { kind } = expression;
    if (this.captures.keysOf(expression).all === 0n) return false;
    if (kind === 'label' || kind === 'repeat' || kind === 'optional') return true;
    const parts = valueParts(expression).map((part) => this.#isList(part));
    return kind === 'choice' ? parts.every(Boolean) : parts.some(Boolean);
  }

  /** The parts of a sequence, with neighbours that are lists of the same key joined into one. */
  #stretches({ parts }: ExpressionOf<'sequence'>, lists: bigint): Expression[] {
    const stretches: Expression[][] = [];
    let open: { key: bigint; index: number } | undefined;
    for (const part of parts) {
      const { all } = this.captures.keysOf(part);
      const isList = this.#isOneList(part, lists);
      if (isList && open?.key === all) {
        for (const [between] of stretches.splice(open.index + 1)) stretches[open.index].push(between);
        stretches[open.index].push(part);
        continue;
      }
      if (all !== 0n) open = isList ? { key: all, index: stretches.length } : undefined;
      stretches.push([part]);
    }
    return stretches.map(([first, ...rest]) =>
      rest.length === 0
        ? first
        : {
            kind: 'sequence',
            parts: [first, ...rest],
            ...extentOf({ from: first.from, to: rest[rest.length - 1].to }),
          },
    );
  }

  #merged(expression: Expression, lists: bigint): Term {
    const { captures } = this;
    const { all } = captures.keysOf(expression);
    if (all === 0n) return captures.keyless(expression);
    if (this.#isOneList(expression, lists)) {
      const values = this.#listed(expression, (label) => captures.contentOf(label as ExpressionOf<'label'>));
      return method(values, 'as', captures.table.namesOf(all));
    }
    if (expression.kind === 'label') return madeFrom(expression, this.#capture(expression, 0n));
    const grouped =
      expression.kind === 'sequence' ? { ...expression, parts: this.#stretches(expression, lists) } : expression;
    return madeFrom(
      expression,
      this.matching.around(grouped, (part) => this.#merged(part, lists)),
    );
  }

  /** A label's record, or the use of a rule that has keys. */
  #capture(leaf: Expression, lists: bigint): Term {
    if (leaf.kind !== 'label') return this.matching.around(leaf, this.matching.bare);
    const value = this.captures.contentOf(leaf);
    const wraps = this.captures.holdsLists && (this.captures.keysOf(leaf).all & lists) !== 0n;
    return method(wraps ? entry(value) : value, 'as', [leaf.name]);
  }

  /** A list with an entry for each label, and for each use of a rule that has keys. */
  #listed(expression: Expression, entryOf: ToTerm): Term {
    const { captures, matching } = this;
    if (captures.keysOf(expression).all === 0n) return captures.keyless(expression);
    const isLeaf = (part: Expression): boolean =>
      part.kind === 'label' || (part.kind === 'reference' && !captures.ungathered?.has(part.name));
    const listed: ToTerm = (part) => this.#listed(part, entryOf);
    let term: Term;
    if (isLeaf(expression)) term = entry(entryOf(expression));
    else if (expression.kind === 'optional') term = method(listed(expression.body), 'repeat', [0, 1]);
    else if (expression.kind === 'repeat' && isLeaf(expression.body)) {
      const { body, separator } = expression;
      term = listOfMatches(madeFrom(body, entryOf(body)), expression, separator && matching.bare(separator));
    } else term = matching.around(expression, listed);
    return madeFrom(expression, term);
  }
}
