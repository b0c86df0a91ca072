// Finds how far a `recover` skips: through the next match of its `sync` that does not start inside a token.

import type { Facts } from '../../atoms/analysis/facts.js';
import { maskOf } from '../../atoms/mask.js';
import type { NodeOf } from '../../atoms/node.js';
import type { Run } from '../match/run.js';
import { matchNode } from '../match-node.js';
import type { Program } from '../program.js';
import { type Failure, noteOf, type SyncState, walk } from './failure-tree.js';
import type { Skip } from './skips.js';

/** A `recover` around a failure. */
export type Candidate = Failure & { node: NodeOf<'recover'>; from: number; syncState: SyncState };

/** A string on one line, whatever its escapes. */
const QUOTED = /(["'`])(?:\\.|(?!\1|\\).)*\1/y;

/** Comments, strings, words and numbers. A token with no role counts if it starts with a quote. */
function isWhole({ node, consumes }: Facts): boolean {
  if (node.kind !== 'note') return false;
  const { note } = node;
  const role = note.type === 'role' ? note.role : note.type === 'token' && note.token;
  if (role === 'other') return !(consumes & ~(maskOf(34) | maskOf(39) | maskOf(96)));
  return role ? role !== 'symbol' && role !== 'space' : note.type === 'comment';
}

const knownTokens = /* @__PURE__ */ new WeakMap<Facts, Facts[]>();

/** What a `recover` passes over whole: its own tokens, and those that the grammar makes with one of its lexers. */
function tokensOf(recover: Facts, all: readonly Facts[]): Facts[] {
  const known = knownTokens.get(recover);
  if (known) return known;
  const own = new Set([recover]);
  for (const { node, children } of own)
    for (const child of node.kind === 'nested' ? [children[0]] : children) own.add(child);
  const hasOwnSpace = ({ children: [, space] }: Facts): boolean => space?.node.kind === 'skip' && own.has(space);
  const tokens = [...own, ...all.filter((facts) => !own.has(facts) && facts.parents.some(hasOwnSpace))].filter(isWhole);
  knownTokens.set(recover, tokens);
  return tokens;
}

const splitsCharacter = (input: string, at: number): boolean =>
  at > 0 && ((input.codePointAt(at - 1) as number) > 0xffff || input.startsWith('\r\n', at - 1));

/**
 * The skip through the first match of `sync`, or else to the end of the input or of a `nested` text.
 * @param place where the parse has failed
 * @param beyond whether a match there has been tried, and was not enough
 */
export function skipFor(program: Program, found: Candidate, run: Run, place: number, beyond: boolean): Skip {
  const { analysis } = program;
  const { node, syncState } = found;
  const { input } = syncState;
  const recover = analysis.of(node);
  const tokens = tokensOf(recover, analysis.all);
  const endOf = (facts: Facts, at: number): number => {
    run.restart();
    Object.assign(run, syncState);
    return matchNode(program, facts, run, at);
  };
  const afterToken = (at: number): number => {
    const possible = tokens.filter(({ consumes }) => consumes & maskOf(input.charCodeAt(at)));
    const end = possible.reduce((most, token) => Math.max(most, endOf(token, at)), at);
    QUOTED.lastIndex = at;
    return end > at ? end : possible.length > 0 && QUOTED.test(input) ? QUOTED.lastIndex : at + 1;
  };

  // If all that went wrong is that something is missing before `place`, `sync` may match where that should be.
  // If the failure is inside a string, the rest of that is passed over too.
  let [earliest, at] = [found.from, place];
  for (const { failure } of walk(found)) {
    const note = noteOf(failure);
    if (!failure.inner) earliest = Math.max(earliest, failure.gap ?? place);
    if (note?.type === 'brackets' && /["'`]/.test(note.openers[0])) at = Math.min(at, failure.from as number);
  }
  if (beyond) earliest = place + 1;
  for (at = Math.min(at, earliest); at < input.length; at = afterToken(at)) {
    const end = at < earliest ? -1 : endOf(recover.children[1], at);
    if (end > at || (end === at && !splitsCharacter(input, at)))
      return { end, textEnd: run.trim(earliest, end), syncState };
  }
  return { end: input.length, textEnd: input.length, syncState };
}
