// Ops for the nodes that have no parts.

import { CAPTURES, INDENTS } from '../../atoms/analysis/effects.js';
import { CharSet, setOfClass } from '../../atoms/char-set.js';
import { openingOf } from '../../atoms/in-words.js';
import { ASCII, END } from '../../atoms/mask.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import { patternToRun, setOf } from '../../atoms/regexp-analysis.js';
import { IDENTIFIER_PART } from '../../atoms/vocabulary.js';
import { quote } from '../../text/quote.js';
import { made } from '../../text/recipe.js';
import { capturedText } from '../match/captures.js';
import { complainOfLevel, isStray, missLine, openLevel, stayOnLevel } from '../match/indentation.js';
import type { Run } from '../match/run.js';
import { anyCaseAt, literalAt, regExpAt } from '../match/text.js';
import { type Act, type Complain, expecting, type Op, op } from '../ops.js';

const silent: Complain = () => undefined;

export function endOfInput(node?: Node): Op {
  const body = op({ type: 'set', set: new CharSet(ASCII, true, true), complain: silent });
  return op({ type: 'look', negate: true, body, first: END, node, complain: expecting(() => 'end of input') });
}

export function startsLine(run: Run, at: number): boolean {
  const before = run.input[at - 1];
  return at === run.origin || before === '\n' || (before === '\r' && run.peek(at) !== 10);
}

let wordCharacters: CharSet | undefined;

export function startsWord({ input, origin }: Run, at: number): boolean {
  if (at <= origin) return true;
  wordCharacters ??= setOfClass(IDENTIFIER_PART, 'u');
  const pair = at > 1 ? (input.codePointAt(at - 2) as number) : 0;
  return !wordCharacters.has(pair > 0xffff ? pair : input.charCodeAt(at - 1));
}

export const startsInput = (run: Run, at: number): boolean => at === run.origin;

export const isOutermost = (run: Run): boolean => run.indents === '';

export const testing =
  (holds: (run: Run, at: number) => boolean): Act =>
  (run, at) =>
    holds(run, at) ? at : -1;

/** @param before what the line should have started with, for a `nextLine` */
export const complainingOfLevel =
  (opening: boolean, before: string | undefined): Complain =>
  (run, at) =>
    complainOfLevel(run, at, opening) ?? (before === undefined ? undefined : missLine(run, at, before));

function probe(node: NodeOf<'probe'>): Op {
  const test = (holds: (run: Run, at: number) => boolean, name?: string, effects = 0): Op =>
    op({ type: 'act', node, act: made(testing, holds), complain: name ? expecting(() => name) : silent }, effects);
  const level = (act: Act): Op => {
    const complain = made(complainingOfLevel, act === openLevel, node.before && openingOf(node.before));
    return op({ type: 'act', node, act, complain }, INDENTS);
  };
  switch (node.probe) {
    case 'eof':
      return endOfInput(node);
    case 'startOfInput':
      return test(startsInput, 'start of input');
    case 'startOfLine':
      return test(startsLine, 'start of line');
    case 'startOfWord':
      return test(startsWord, 'start of word');
    case 'outermost':
      return test(isOutermost, undefined, INDENTS);
    case 'stray':
      return test(isStray, undefined, INDENTS);
    case 'indent':
      return level(openLevel);
    case 'aligned':
      return level(stayOnLevel);
  }
}

export const matchingCapture =
  (name: string): Act =>
  (run, at) => {
    const text = capturedText(run.captures, name);
    return text === undefined ? -1 : literalAt(run, text, at);
  };

export const complainingOfCapture =
  (name: string): Complain =>
  (run, at) => {
    const text = capturedText(run.captures, name);
    return { rank: at, place: at, expected: text === undefined ? `a capture named ${quote(name)}` : quote(text) };
  };

const backref = (node: NodeOf<'backref'>): Op =>
  op(
    { type: 'act', node, act: made(matchingCapture, node.name), complain: made(complainingOfCapture, node.name) },
    CAPTURES,
  );

export const refuse: Act = () => -1;

export function terminal(node: NodeOf<'str' | 'match' | 'set' | 'probe' | 'backref' | 'fail'>): Op {
  switch (node.kind) {
    case 'str': {
      const complain = expecting(() => quote(node.text));
      if (node.ignoreCase) return op({ type: 'act', node, act: made(anyCaseAt, node), complain });
      return op({ type: 'literal', node, text: node.text, complain });
    }
    case 'match': {
      const complain = expecting(() => node.name);
      const set = setOf(node);
      return op(
        set ? { type: 'set', node, set, complain } : { type: 'act', node, act: regExpAt(patternToRun(node)), complain },
      );
    }
    case 'set':
      return op({ type: 'set', set: node.set, complain: silent });
    case 'probe':
      return probe(node);
    case 'backref':
      return backref(node);
    case 'fail':
      return op({
        type: 'act',
        node,
        act: refuse,
        complain: (_run, at) => ({ rank: at, place: at, reason: node.message }),
      });
  }
}
