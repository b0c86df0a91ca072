// The op for `backtracking`. It works in two steps. A search, which builds nothing, finds the first parse and records
// its decisions. If a value is wanted, the region is then matched once more by ordinary ops whose choices follow those
// decisions, so the tree rules are the ordinary ones. Parts that need no search are ordinary ops in both steps.
import { CAPTURES, CUTS, INDENTS, RECOVERS, SKIPS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import type { ActsAsBody, Backtracking, Control, Enclosing, Leaf, Node, Shaping } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import { absence, construct } from '../lower/constructs.js';
import type { Lowering } from '../lower/lowering.js';
import { type Mode, OUTPUT, TAIL, VOID } from '../lower/modes.js';
import { repetition } from '../lower/repeats.js';
import { endOfInput } from '../lower/terminals.js';
import { act, type Op, op, seq } from '../ops.js';
import { Assembler } from './assembler.js';
import { ifDecided } from './decisions.js';
import { optionsOf } from './option-order.js';
import { Region } from './region.js';
import { searchWith } from './searcher.js';

const regions = /* @__PURE__ */ new WeakMap<Facts, Region>();

export const always = (chosen: Op) => (): Op => chosen;

export const backtracking = (body: Node, longest = false): Node => ({
  kind: 'backtracking',
  body,
  longest,
  lower: lowerBacktracking,
});

function lowerBacktracking(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const region = regions.get(facts) ?? new Region(facts);
  regions.set(facts, region);
  const output = mode & OUTPUT;
  const [body] = facts.children;
  if (!region.searched.has(body)) return seq([lowering.lower(body, output), ...(mode & TAIL ? [endOfInput()] : [])]);

  const { steps, entry, parts } = new Assembler(lowering, region, facts, (mode & TAIL) !== 0);
  let replay = -1;
  if (output !== VOID) {
    const writer = lowering
      .replaying({ isSearched: (part) => region.isSearched(part), write: replayed })
      .lower(body, output);
    // Left recursion is replayed as plain recursion, as deep as its chain is long. Only the interpreter has room for that.
    const isDeep = [...region.searched].some(({ cycle }) => cycle);
    replay =
      parts.push(isDeep ? op({ type: 'dynamic', choose: withRecipe(always, writer) }, writer.effects) : writer) - 1;
  }
  const stateful = (facts.effects & (CAPTURES | INDENTS | SKIPS | (lowering.purpose.recovers ? RECOVERS : 0))) !== 0;
  const longest = (facts.node as Backtracking).longest && !(mode & TAIL);
  const start = withRecipe(searchWith, { steps, entry, stateful, longest, cuts: (facts.effects & CUTS) !== 0, replay });
  return op({ type: 'drive', ops: parts, start }, facts.effects);
}

const decided = (option: number, body: Op): Op =>
  op({ type: 'seq', ops: [act(withRecipe(ifDecided, option), 0), body] });

/** The op for a searched node when its parse is replayed. Whatever only tests has passed already, and is left out. */
function replayed(lowering: Lowering, facts: Facts, output: number): Op {
  const { node, children } = facts;
  const lower = (part: Facts): Op => lowering.lower(part, output);
  const choice = (options: Op[]): Op =>
    op({ type: 'alt', ops: options.map((option, index) => decided(index, option)) });
  switch (node.kind) {
    case 'alt':
      return choice(optionsOf(facts).map(([option]) => lower(option)));
    case 'maybe':
      return choice([lower(children[0]), absence(lowering, facts, output)]);
    case 'repeat':
      return repetition(lowering, facts, output, (inner) => {
        const round = lowering.lower(children[0], inner);
        if (node.max === 1) return node.min === 1 ? round : choice([round, seq([])]);
        // With a limit, however high, a loop goes on after a round that read nothing.
        const rounds = op({ type: 'loop', min: 0, max: 2 ** 53, body: decided(0, round) });
        return seq([rounds, decided(1, seq([]))]);
      });
    case 'look':
      return seq([]);
    case 'rule':
    case 'check':
    case 'commit':
    case 'backtracking':
      return lower(children[0]);
    default:
      node.kind satisfies ActsAsBody | Leaf | Control | Shaping | Enclosing | 'seq' | 'anyOrder';
      return construct(lowering, facts, output);
  }
}
