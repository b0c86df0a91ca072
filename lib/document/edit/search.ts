// Finds for each change the first candidate that can be proved. All the changes are tried at once, and those at fault
// go on to their next candidate, so the number of parses does not grow with the number of changes.
import { Attempt } from '../../engine/attempt.js';
import { TAIL, VOID } from '../../engine/lower/modes.js';
import { countBefore } from '../../syntax/comments-around.js';
import { type Outline, outlineOf } from '../../syntax/outline.js';
import { orLimit } from '../../syntax/refused-text.js';
import { LimitError, type SprigError } from '../../text/errors.js';
import { quote, shorten } from '../../text/quote.js';
import { Source } from '../../text/source.js';
import type { Steps } from '../../transform/session.js';
import { type Reader, type Reading, read } from '../reading.js';
import { applySplices, type Made } from '../splice/splices.js';
import type { Change, EditSplice } from './changes.js';
import type { EditError } from './edit-error.js';
import { nearbyTest } from './nearby.js';
import { type Flaw, flawsOf } from './proof.js';
import { compareValues, ownKey, type Wanted } from './same-value.js';

/** Why a candidate will not do. */
interface Failure {
  readonly splice: EditSplice;
  readonly why: Flaw | 'syntax' | 'stage' | 'value' | 'other values';
  readonly cause?: SprigError | undefined;
}

/** A change, with the candidate that it has got to. */
class Trial {
  /** What is most worth telling of the failures so far. */
  failure: Failure | undefined;
  /** Whether its value has been proved, so that it may not change any more. */
  isSettled = false;
  isScreened = false;
  #index = 0;
  readonly #made: EditSplice[][] = [];
  readonly #rest: Iterator<EditSplice[], undefined>;

  constructor(readonly change: Change) {
    this.#rest = change.candidates();
  }

  get splices(): EditSplice[] {
    return this.#at(this.#index) as EditSplice[];
  }

  /** Moves on to the next candidate, or else tells that there is none. */
  advance(): boolean {
    if (!this.#at(this.#index + 1)) return false;
    this.#index++;
    return true;
  }

  /** Moves on to the first candidate that `accepts` takes, if there is one. Tells whether that is another. */
  skipTo(accepts: (splice: EditSplice) => boolean): boolean {
    let index = this.#index;
    while (this.#at(index)?.every(accepts) === false) index++;
    if (index === this.#index || !this.#at(index)) return false;
    this.#index = index;
    return true;
  }

  #at(index: number): EditSplice[] | undefined {
    this.#made[index] ??= this.#rest.next().value as EditSplice[];
    return this.#made[index];
  }
}

/** What an error says, without its place. */
const wordsOf = ({ message, line }: SprigError): string =>
  shorten(message.split('\n')[0].replace(line === undefined ? '' : /^.*?:\d+:\d+: /, ''), 200);

function refusalFor({ wanted }: Change, { splice, why, cause }: Failure): EditError {
  const { target, verb } = splice.request;
  const said = cause ? `: ${wordsOf(cause)}` : '';
  const source = splice.claim ? quote(splice.text) : 'the change';
  if (wanted) {
    const value = typeof wanted.value === 'string' ? quote(wanted.value) : String(wanted.value);
    const problem =
      why === 'stage'
        ? `a stage refuses ${value}${said}`
        : why === 'other values'
          ? `${value} would change other parts of the value too; use replace if it should`
          : `no plain spelling gives ${value} there; use replace to write it yourself`;
    return target.refusal(verb, problem, why === 'stage' ? cause : undefined);
  }
  const problems: Partial<Record<Failure['why'], string>> = {
    syntax: `${source} would leave a syntax error${said}`,
    'not one piece': `${source} breaks out of its place: it is not one node or token there`,
    'not an item': `${source} breaks out of its place: it is not one item of that list`,
    'changes a comment': `${source} would change a comment, or make one of the text around it`,
  };
  return target.refusal(verb, problems[why] ?? `${source} would change how the text around it is read`, cause);
}

export class Search {
  /** Trials are read quietly, so that only the final text's warnings are passed on. */
  readonly #reader: Reader;

  constructor(
    reader: Reader,
    private readonly reading: Reading,
    private readonly outline: Outline,
  ) {
    this.#reader = { ...reader, options: { ...reader.options, onWarning: undefined } };
  }

  /** The values that are set are proved by themselves, since the other changes may change any part of the value. */
  *run(changes: readonly Change[]): Steps<Reading> {
    const trials = changes.map((change) => new Trial(change));
    const sets = trials.filter(({ change }) => change.wanted);
    this.#splice(trials);
    const reading = sets.length > 0 ? yield* this.#settleOrBlame(sets) : this.reading;
    for (const trial of sets) trial.isSettled = true;
    return sets.length < trials.length ? yield* this.#settleOrBlame(trials) : reading;
  }

  /** One change may spoil the text for another. So before one is refused, the one that fails by itself is looked for. */
  *#settleOrBlame(trials: readonly Trial[]): Steps<Reading> {
    const result = yield* this.#settle(trials);
    if (!(result instanceof Trial)) return result;
    const refusal = refusalFor(result.change, result.failure as Failure);
    const open = trials.filter(({ isSettled }) => !isSettled);
    const groups = open.length > 1 ? [[result], open.slice(0, open.length >> 1), open.slice(open.length >> 1)] : [];
    for (const group of groups) yield* this.#settleOrBlame(group.map(({ change }) => new Trial(change)));
    throw refusal;
  }

  /** Gives the new document's reading, or the trial that has run out of candidates. */
  *#settle(trials: readonly Trial[]): Steps<Reading | Trial> {
    for (;;) {
      const outcome = yield* this.#attempt(trials);
      if (!Array.isArray(outcome)) return outcome;
      const owners = new Map(trials.flatMap((trial) => trial.splices.map((splice) => [splice, trial])));
      const failed = new Map(outcome.toReversed().map((failure) => [owners.get(failure.splice) as Trial, failure]));
      for (const [trial, failure] of failed) {
        const isTelling = failure.why === 'stage' || failure.why === 'other values';
        if (!trial.failure || (isTelling && trial.failure.why !== 'stage')) trial.failure = failure;
      }
      // A candidate that fails by itself may be what made the others fail.
      const moved = trials.filter((trial) => !trial.isSettled && !trial.isScreened && this.#screen(trial));
      if (moved.length > 0) continue;
      for (const trial of failed.keys()) {
        if (trial.isSettled || !trial.advance()) return trial;
        this.#screen(trial);
      }
    }
  }

  /** Passes over the candidates that the item around them refuses, and tells whether there were any. */
  #screen(trial: Trial): boolean {
    trial.isScreened = true;
    const accepts = nearbyTest(this.outline, trial.change.item, this.#reader.options);
    return !!accepts && trial.skipTo(accepts);
  }

  #splice(trials: readonly Trial[]): { text: string; made: Made<EditSplice>[] } {
    const spliced = applySplices(
      this.outline.text,
      trials.flatMap(({ splices }) => splices),
    );
    const overlap = 'overlap' in spliced ? spliced.overlap : repeatedIn(spliced.made);
    if (!overlap) return spliced as { text: string; made: Made<EditSplice>[] };
    const [first, { request }] = overlap;
    const { line, column } = this.outline.source.position(first.from);
    throw request.target.refusal(request.verb, `it overlaps another edit, at line ${line}, column ${column}`);
  }

  /** Gives no failures if the splices have been mended, and should be tried again. */
  *#attempt(trials: readonly Trial[]): Steps<Reading | Failure[]> {
    const { plan, options } = this.#reader;
    const { text, made } = this.#splice(trials);
    const source = new Source(text, options.source);
    const starts = made.map(({ start, end }) => ({ from: start, to: end }));
    const spliceAt = (offset = 0): EditSplice => made[Math.max(countBefore(starts, offset + 1) - 1, 0)].splice;
    const now = orLimit(() => outlineOf(plan.program, source, options));
    if (!now || now instanceof LimitError) {
      const cause = now ?? this.#syntaxError(source);
      const reached = made.findLast(({ start, splice }) => splice.claim && start <= (cause.offset ?? 0));
      const splice = spliceAt(cause.offset);
      const isSameChange = trials.some(
        ({ splices }) => splices.includes(splice) && splices.includes(reached?.splice as EditSplice),
      );
      return [{ splice: isSameChange ? (reached?.splice as EditSplice) : splice, why: 'syntax', cause }];
    }
    const mended = made.filter(({ splice, start }) =>
      splice.fragment?.protect((at) => now.last[start + at + 1] > start + at),
    );
    for (const { splice } of mended) Object.assign(splice, { text: splice.fragment?.text });
    if (mended.length > 0) return [];
    const flaws = flawsOf(this.outline, now, made);
    if (flaws.length > 0) return flaws.map(([splice, why]) => ({ splice, why }));

    const reading = yield* read(this.#reader, source);
    if (!trials.every(({ change, isSettled }) => change.wanted && !isSettled)) return reading;
    const wanted: Wanted<EditSplice> = new Map();
    for (const { change, splices } of trials) {
      const { target, value } = change.wanted as NonNullable<Change['wanted']>;
      if (!wanted.has(target.node)) wanted.set(target.node, new Map());
      wanted.get(target.node)?.set(ownKey(target.node, target.key), { value, tag: splices[0] });
    }
    const { missed, others } = compareValues(this.reading.value, reading.value, wanted);
    if (reading.hasValue && missed.length === 0 && !others) return reading;
    // A stage that objects may have dropped a part or the whole value, which says nothing against the other changes.
    const known = new Set(this.reading.errors.map(wordsOf));
    const errors = reading.errors.filter((error) => !known.has(wordsOf(error)));
    if (errors.length > 0) return errors.map((cause) => ({ splice: spliceAt(cause.offset), why: 'stage', cause }));
    if (missed.length > 0) return missed.map((splice) => ({ splice, why: 'value' }));
    return [{ splice: made[0].splice, why: 'other values' }];
  }

  #syntaxError(source: Source): SprigError {
    const { plan, options } = this.#reader;
    const attempt = new Attempt(plan.program, source, VOID | TAIL, options);
    try {
      attempt.match(source.start);
      return attempt.error();
    } finally {
      attempt.finish();
    }
  }
}

/** Two replacements of one empty range take out nothing, and so are no overlap to `applySplices`. */
function repeatedIn(made: readonly Made<EditSplice>[]): [EditSplice, EditSplice] | undefined {
  const replaced = made.filter(({ splice }) => splice.claim?.replaces);
  const index = replaced.findIndex(
    ({ from, to }, at) => at > 0 && from === replaced[at - 1].from && to === replaced[at - 1].to,
  );
  return index > 0 ? [replaced[index - 1].splice, replaced[index].splice] : undefined;
}
