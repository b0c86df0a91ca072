// The op for each kind of node, once lowering.ts has found no simpler way. The rarer kinds carry their own
// code, which is in ../carried and ../backtrack.
import { CAPTURES, CUTS, SKIPS, SKIPS_FIRST } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { NOTHING } from '../../atoms/analysis/yields.js';
import { otherThan } from '../../atoms/in-words.js';
import { note } from '../../atoms/make.js';
import { type Gives, kindIn, type NodeOf, readsAsBody } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import { withCapture } from '../match/captures.js';
import { type Act, act, expecting, type Op, op, seq, WRITES, write } from '../ops.js';
import * as tape from '../tape.js';
import { checked, textOf } from './checks.js';
import { choice } from './choices.js';
import { leadingSpaceOf, startAtValue } from './leading-space.js';
import type { Lowering } from './lowering.js';
import { CHOOSING, FIELDS, ITEMS, type Mode, ONCE, OUTPUT, SYNTAX, TAIL, VALUE, VOID, withOutput } from './modes.js';
import { mindingClosers } from './open-comments.js';
import { recovery } from './recovery.js';
import { absentValue, greedyLoop, repetition } from './repeats.js';
import { marked, Sequence } from './sequences.js';
import { endOfInput, terminal } from './terminals.js';

const passesOnTheEnd = /* @__PURE__ */ kindIn(
  'alt',
  'rule',
  'as',
  'item',
  'yield',
  'note',
  'capture',
  'scope',
  'commit',
  'recover',
  'dynamic',
  'piped',
  'backtracking',
);
const writesOneValue = /* @__PURE__ */ kindIn('yield', 'dynamic', 'precedence', 'piped', 'anyOrder');

/** Whether the flag TAIL is passed into the node, so that a choice inside it goes on when input is left over. */
export function reachesEnd({ node, children }: Facts): boolean {
  if (node.kind === 'seq') return children.length > 0;
  return passesOnTheEnd(node);
}

/** Whether the node can write items or pieces directly, with no value of its own around them. */
export function spreads({ node, cycle }: Facts): boolean {
  return node.kind === 'rule' ? !cycle : !writesOneValue(node);
}

export function construct(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const { node, children } = facts;
  const output = mode & OUTPUT;
  const builds = output !== VOID && output !== SYNTAX;
  const body = (inner: Mode = mode): Op => lowering.lower(children[0], inner);
  const noted = (body: Op, as = node): Op => (lowering.purpose.explains ? op({ type: 'note', node: as, body }) : body);
  switch (node.kind) {
    case 'seq':
      return new Sequence(lowering, facts, mode).lower();
    case 'alt':
      return choice(lowering, facts, node, mode);
    case 'repeat':
      return repetition(lowering, facts, output, (each) => greedyLoop(lowering, children[0], node, each));
    case 'maybe':
      return op({ type: 'alt', ops: [body(output), absence(lowering, facts, output)] });
    case 'look':
      return lookahead(node, body(VOID));
    case 'as':
      if (!builds) return body();
      return output === FIELDS ? body(withOutput(mode, VALUE)) : captured(lowering, facts, node.name, body());
    case 'item': {
      if (!builds) return body();
      const own = node.ruleNode?.lower as typeof construct | undefined;
      const entry = own ? own(lowering, facts, mode) : body(withOutput(mode, VALUE));
      return output === ITEMS ? entry : marked(tape.LIST, entry);
    }
    case 'yield':
      return !builds ? body() : write(codeFor(lowering, node.gives), body(withOutput(mode, VOID)));
    case 'skip':
      return noted(op({ type: 'skip', body: body(builds ? VOID : output) }, SKIPS));
    case 'note':
      return noted(mindingClosers(node.note, body()));
    case 'rule':
      return noted(facts.cycle ? growth(facts, body, mode) : body());
    case 'check':
      return checked(node, body());
    case 'capture':
      return capture(node.name, body());
    case 'scope':
      return op({ type: 'scope', register: node.of === 'captures' ? 'captures' : 'indents', body: body() });
    case 'commit': {
      const commit = op({ type: 'commit', body: body(mode & ~TAIL) }, CUTS);
      return mode & TAIL ? op({ type: 'alt', ops: [body(), seq([commit, endOfInput()])] }) : commit;
    }
    case 'nested': {
      // What could have made the window longer would outrank every mistake inside it.
      const window = noted(
        output === SYNTAX ? marked(tape.JOIN, body(SYNTAX)) : body(VOID),
        note(node.body, { type: 'token' }),
      );
      return op({ type: 'nested', body: window, inner: lowering.lower(children[1], output | TAIL) });
    }
    case 'recover':
      return lowering.purpose.recovers ? recovery(lowering, node, noted(body()), output) : body();
    case 'piped':
      return !builds ? body() : piped(lowering.tables.pipeline(node.stages), body());
    case 'anyOrder':
    case 'backref':
    case 'backtracking':
    case 'dynamic':
    case 'operator':
    case 'precedence':
    case 'probe':
      return node.lower ? (node.lower as typeof construct)(lowering, facts, mode) : terminal(node as NodeOf<'probe'>);
    default:
      node.kind satisfies 'str' | 'match' | 'set' | 'fail';
      return terminal(node);
  }
}

/** What a `maybe` reads where its body fails. In place of a `block`, that is an input of only blank lines. */
export function readIfAbsent({ analysis }: Lowering, facts: Facts): Facts | undefined {
  let [body] = facts.children;
  while (readsAsBody(body.node)) [body] = body.children;
  return body.node.kind === 'seq' && body.node.ifAbsent ? analysis.of(body.node.ifAbsent) : undefined;
}

export function absence(lowering: Lowering, facts: Facts, output: number): Op {
  const blanks = readIfAbsent(lowering, facts);
  const value = absentValue(facts, output);
  return blanks ? seq([value, lowering.lower(blanks, output === SYNTAX ? SYNTAX : VOID)]) : value;
}

const piped = (pipeline: number, body: Op): Op =>
  write(tape.code(tape.PIPED, pipeline), seq([write(tape.pipelineMark(pipeline)), body]));

export function lookahead(node: NodeOf<'look'>, body: Op): Op {
  const complain = node.negate ? expecting(() => otherThan(node.body)) : undefined;
  return op({ type: 'look', node, negate: node.negate, body, complain });
}

export const capture = (name: string, body: Op): Op => act(withRecipe(capturing, name), CAPTURES, body);

export const capturing =
  (name: string): Act =>
  (run, from, to) => {
    run.captures = withCapture(run.captures, name, textOf(run, from, to));
    return to;
  };

function codeFor({ tables }: Lowering, gives: Gives): number {
  if (typeof gives === 'object') return tape.code(tape.CONSTANT, tables.text(gives.text));
  return gives === 'source' ? tape.TEXT : gives === 'unescaped' ? tape.UNQUOTE : tape.code(tape.NULL, NOTHING);
}

/** A capture of plain text, or of a token, takes one entry rather than two. */
function captured(lowering: Lowering, facts: Facts, name: string, value: Op): Op {
  const [first, ...rest] = value.type === 'seq' ? value.ops : [value];
  if (first.type === 'write' && (first.code & tape.KIND) === tape.TEXT && rest.every((part) => part.type === 'skip')) {
    return seq([write(lowering.record([name], tape.TEXT_RECORD) | (first.code & tape.MARGINS), first.body), ...rest]);
  }
  const record = write(lowering.record([name]), value);
  return facts.effects & SKIPS_FIRST && !leadingSpaceOf(facts) ? act(startAtValue, WRITES, record) : record;
}

/**
 * A left-recursive rule, which grows a seed round by round (see match/seeds.ts). If that leaves input over at the end
 * of the grammar, it is grown again, and each round first tries the options that reach the end.
 */
function growth(rule: Facts, body: (mode: Mode) => Op, mode: Mode): Op {
  const grow = (round: Op): Op => op({ type: 'grow', rule, body: round, once: (mode & ONCE) !== 0 });
  const plain = body((mode & OUTPUT) | CHOOSING);
  if (!(mode & TAIL)) return grow(plain);
  const aiming = op({ type: 'alt', ops: [body((mode & ~ONCE) | CHOOSING), plain] });
  return op({ type: 'alt', ops: [seq([grow(plain), endOfInput()]), seq([grow(aiming), endOfInput()])] });
}
