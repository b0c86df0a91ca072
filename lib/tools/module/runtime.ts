// The parts of the run-time that a module may hold. Each `export` statement declares one part or, after `// apart`, one
// for each of its names. A part is its names with all that they import, except what is itself listed here, which is
// shared. Anything else that two parts use is copied into both, so whatever shares a variable must be in one part.
// scripts/build/module-runtime.mjs builds them. A function that an op holds, or the factory in its recipe, has to be listed.

// apart
export { butNot, CharSet, eitherOf, isCodePoint, remembering } from '../../atoms/char-set.js';
// apart
export { judgeLonger, judgeRange, judgeUnclosed, judgeUnreserved } from '../../atoms/checks.js';
export { tableOf } from '../../atoms/mask.js';
export { unquote } from '../../atoms/tokens.js';
export { always } from '../../engine/backtrack/backtracking.js';
export { ifDecided, prescribe } from '../../engine/backtrack/decisions.js';
export { searchWith } from '../../engine/backtrack/searcher.js';
export { skippedLineBreak } from '../../engine/carried/after-line-break.js';
export {
  complainOfRepeat,
  ifTaken,
  noteRepeat,
  sortParts,
  takeNoParts,
  takePart,
} from '../../engine/carried/any-order.js';
export { complainingOfCapture, matchingCapture } from '../../engine/carried/backref.js';
export { complainingOfLevel, isOutermost, isUntouched } from '../../engine/carried/level-probes.js';
export { closingBelow, complainOfChain, noOperators, pushing } from '../../engine/carried/precedence.js';
export { fillText } from '../../engine/carried/rule-node.js';
export { interpret } from '../../engine/emit/wrappers.js';
export { checking, complainingOfCheck } from '../../engine/lower/checks.js';
export { capturing } from '../../engine/lower/constructs.js';
export { startAtValue } from '../../engine/lower/leading-space.js';
export { notingEndless, unlessEndless } from '../../engine/lower/open-comments.js';
// apart
export { addingKey, closeRecord, noteFolds, widen } from '../../engine/lower/sequences.js';
// apart
export { refuse, startsInput, startsLine, startsWord, testing } from '../../engine/lower/terminals.js';
export { isStray, openInlineLevel, openLevel, stayOnLevel } from '../../engine/match/indentation.js';
export { Interpreter } from '../../engine/match/interpreter.js';
export { memoOf, revisit } from '../../engine/match/memo.js';
export { narrow } from '../../engine/match/narrow.js';
export { beyondSeed, grew, harvest, plant, replaySeed, unseeded, useSeed } from '../../engine/match/seeds.js';
export { longer, Outcome } from '../../engine/match/state.js';
// apart
export { anyCaseAt, literalAt, matchRegExp } from '../../engine/match/text.js';
export { trieOf } from '../../engine/match/trie.js';
export { flatten } from '../../engine/values/flatten.js';
export { fold } from '../../engine/values/fold.js';
export { resolve } from '../../engine/values/resolve.js';
export { GrammarError, LimitError, ParseError } from '../../text/errors.js';
export { detach, escapeControls, excerpt, quote, shorten } from '../../text/quote.js';
export { briefParser } from './runtime/brief.js';
export { fullParser } from './runtime/full.js';
export { recordsIn, tablesOf } from './runtime/layouts.js';
export { LeanRun } from './runtime/lean-run.js';
export { leafOf } from './runtime/leaves.js';
export { unpacked } from './runtime/long-texts.js';
// apart
export { explained, hidden, labelled, skipped, token, whole } from './runtime/notes.js';
// apart
export {
  acting,
  committed,
  driven,
  growing,
  longest,
  lookahead,
  memoised,
  nested,
  nesting,
  scoped,
  seeded,
  skipping,
} from './runtime/rare-recognisers.js';
export { choice, ending, loop, noted, sequence, terminal } from './runtime/recognisers.js';
// apart
export { BriefGrammarError, BriefLimitError } from './runtime/stand-ins.js';
export { StatefulRun } from './runtime/stateful-run.js';
// apart
export { anyCase, character, complaining, literal, pattern, stepping, sticky } from './runtime/terminals.js';
export { buildTree } from './runtime/tree.js';

// These stand apart from the other parts of their files.

export { keyOfCaptures } from '../../engine/match/captures.js';
export { seedsFor } from '../../engine/match/seeds.js';
export { copyState, State } from '../../engine/match/state.js';
export { closeNote, furthest } from './runtime/notes.js';
