// Repairs a text, one failure after another, until the grammar accepts it.
import { INDENTS } from '../../atoms/analysis/effects.js';
import type { Failure } from '../../engine/explain/failure-tree.js';
import type { Program } from '../../engine/program.js';
import type { Settings } from '../../engine/settings.js';
import type { ParseError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { withCloserMoved } from './closers.js';
import { lastResort } from './endings.js';
import { withCloserKept } from './extra-closers.js';
import { FAR } from './judge.js';
import { type Edit, edited, Patch } from './patch.js';
import { RepairedSource } from './repaired-source.js';
import { bestRepair, type History, sortOf } from './search.js';
import { Site, type Workshop } from './site.js';
import { Trials } from './trials.js';

export interface Repaired {
  /** A text that the grammar accepts, if one was found. */
  readonly text: string | undefined;
  readonly patch: Patch;
  /** By the number of each mistake. One that has become a part of an earlier one has no changes. */
  readonly errors: readonly ParseError[];
  /** Whether the search gave up, and left out the rest of the text. */
  readonly abandoned: boolean;
}

const MOST_MISTAKES = 1000;
/** A text that needs this many repairs of more than a token or two is taken to be in another language. */
const MOST_LARGE = 100;
const LARGE = 3;
/** The tries that the search starts with. A short text has fewer places that are worth one. */
const allowanceFor = ({ length }: string): number => Math.min(1000 + 50 * length, 6000);
/** What it earns with each token that a repair gets on. One that gets far is free. */
const TRIES_FOR_A_TOKEN = 10;

export function repair(program: Program, source: Source, settings: Settings): Repaired {
  const patch = new Patch();
  const trials = new Trials(program, new RepairedSource(source.text, source, patch), settings);
  const indents = (program.analysis.root.effects & INDENTS) !== 0;
  const allowance = allowanceFor(source.text);
  const workshop: Workshop = { program, trials, allowance, context: settings.context, indents, start: source.start };
  const errors: ParseError[] = [];
  let { text } = source;
  let [mistake, large] = [0, 0];
  let failure: Failure | undefined = trials.failureOf({ text, changed: Infinity });
  let history: History = { stumbles: 0, since: Infinity, deadline: allowance };

  const apply = (edits: readonly Edit[]): void => {
    for (const edit of edits.toReversed()) {
      const touched = patch.add(text, edit, mistake);
      text = edited(text, [edit]);
      // An edit that touches an earlier repair is more of that mistake. Those in between lie apart, and stay.
      const earliest = Math.min(mistake, ...touched);
      if (touched.length === 0) continue;
      for (const change of patch.changes)
        if (change.mistake === mistake || touched.includes(change.mistake)) change.mistake = earliest;
      mistake = earliest;
    }
  };

  while (failure) {
    if (history.stumbles === 0) mistake = errors.push(trials.error(text, failure)) - 1;
    const site = new Site(workshop, { text, changed: Infinity }, failure);
    try {
      const spent = trials.count;
      const found = errors.length < MOST_MISTAKES && large < MOST_LARGE ? bestRepair(site, history) : undefined;
      if (!found) {
        const edit = lastResort(site, history.since);
        if (edit) apply([edit]);
        return { text: edit && text, patch, errors, abandoned: true };
      }
      const {
        candidate,
        draft,
        gained,
        score,
        isWhole,
        failure: next,
      } = withCloserKept(site, withCloserMoved(site, found));
      apply(candidate.edits);
      text = draft.text;
      trials.adopt(draft);
      failure = next;
      if (Math.max(candidate.cost, score) > LARGE || !isWhole) large++;
      const allowed = gained >= FAR ? Infinity : isWhole ? TRIES_FOR_A_TOKEN * Math.max(gained, 5) : 0;
      const earned = Math.min(trials.count - spent, allowed);
      history = {
        stumbles: isWhole ? 0 : history.stumbles + 1,
        since: isWhole ? Infinity : Math.min(history.since, candidate.edits[0].from),
        habit: isWhole && gained < FAR ? { sort: sortOf(site, candidate), gained } : undefined,
        deadline: history.deadline + earned,
      };
    } finally {
      site.scanner.finish();
    }
  }
  return { text, patch, errors, abandoned: false };
}
