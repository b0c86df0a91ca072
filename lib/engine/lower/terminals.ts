// Ops for the nodes that have no parts.
import { CharSet, setOfClass } from '../../atoms/char-set.js';
import { ASCII, END } from '../../atoms/mask.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import { patternToRun, setOf } from '../../atoms/regexp-analysis.js';
import { IDENTIFIER_PART } from '../../atoms/vocabulary.js';
import { quote } from '../../text/quote.js';
import { withRecipe } from '../../text/recipe.js';
import type { Run } from '../match/run.js';
import { anyCaseAt, regExpAt } from '../match/text.js';
import { type Act, type Complain, expecting, type Op, op } from '../ops.js';

const silent: Complain = () => undefined;

export function endOfInput(node?: Node): Op {
  const body = op({ type: 'set', set: new CharSet(ASCII, true, true), complain: silent });
  return op({ type: 'look', negate: true, body, first: END, node, complain: expecting(() => 'end of input') });
}

export function startsLine(run: Run, at: number): boolean {
  const before = run.input[at - 1];
  return at === run.inputStart || before === '\n' || (before === '\r' && run.peek(at) !== 10);
}

let wordCharacters: CharSet | undefined;

export function startsWord({ input, inputStart }: Run, at: number): boolean {
  if (at <= inputStart) return true;
  wordCharacters ??= setOfClass(IDENTIFIER_PART, 'u');
  const pair = at > 1 ? (input.codePointAt(at - 2) as number) : 0;
  return !wordCharacters.has(pair > 0xffff ? pair : input.charCodeAt(at - 1));
}

export const startsInput = (run: Run, at: number): boolean => at === run.inputStart;

export const testing =
  (holds: (run: Run, at: number) => boolean): Act =>
  (run, at) =>
    holds(run, at) ? at : -1;

/** @param name what errors call it; left out, it is never expected */
export const positionTest = (node: Node, holds: (run: Run, at: number) => boolean, name?: string, effects = 0): Op =>
  op({ type: 'act', node, act: withRecipe(testing, holds), complain: name ? expecting(() => name) : silent }, effects);

/** The probes that carry no code. */
function probe(node: NodeOf<'probe'>): Op {
  if (node.probe === 'eof') return endOfInput(node);
  if (node.probe === 'startOfInput') return positionTest(node, startsInput, 'start of input');
  if (node.probe === 'startOfLine') return positionTest(node, startsLine, 'start of line');
  return positionTest(node, startsWord, 'start of word');
}

export const refuse: Act = () => -1;

export function terminal(node: NodeOf<'str' | 'match' | 'set' | 'probe' | 'fail'>): Op {
  switch (node.kind) {
    case 'str': {
      const complain = expecting(() => quote(node.text));
      if (node.ignoreCase) return op({ type: 'act', node, act: withRecipe(anyCaseAt, node.text), complain });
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
    case 'fail':
      return op({
        type: 'act',
        node,
        act: refuse,
        complain: (_run, at) => ({ rank: at, place: at, reason: node.message }),
      });
  }
}
