// All that the written code of a module may name. scripts/embed-engine.mjs bundles this file apart from the library,
// and a module gets only the pieces that it reaches. A function that an op holds, or the factory in its recipe, has
// to be listed here.
export { butNot, CharSet, eitherOf, isCodePoint, remembering } from '../../atoms/char-set.js';
export { judgeLonger, judgeRange, judgeUnclosed, judgeUnreserved } from '../../atoms/checks.js';
export { tableOf } from '../../atoms/mask.js';
export { always } from '../../engine/backtrack/backtracking.js';
export { ifDecided } from '../../engine/backtrack/decisions.js';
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
export { addingKey, closeRecord, noteFolds, widen } from '../../engine/lower/sequences.js';
export {
  refuse,
  startsInput,
  startsLine,
  startsWord,
  testing,
} from '../../engine/lower/terminals.js';
export { isStray, openInlineLevel, openLevel, stayOnLevel } from '../../engine/match/indentation.js';
export { memoOf, revisit } from '../../engine/match/memo.js';
export { narrow } from '../../engine/match/narrow.js';
export { beyondSeed, grew, harvest, plant, replaySeed, unseeded, useSeed } from '../../engine/match/seeds.js';
export { longer } from '../../engine/match/state.js';
export { anyCaseAt, literalAt, matchRegExp } from '../../engine/match/text.js';
export { trieOf } from '../../engine/match/trie.js';
export { flatten } from '../../engine/values/flatten.js';
export { fold } from '../../engine/values/fold.js';
export { complaining, parserFor, tablesOf } from './standalone.js';
