// The documented behaviour of atoms, written as directly as possible: plain recursion, real trees, no tape, no memo.
// From the library it takes only the two facts of a grammar that the tree rules name: whether a repeat's body can
// capture, and what an absent maybe counts as.
import { Analysis } from '../../lib/atoms/analysis/analysis.js';
import { FINISHED, NO_LIST, NO_RECORD } from '../../lib/atoms/analysis/yields.js';

/** Thrown for what the model leaves to the specs by example: left recursion, indentation, words and escapes. */
export const UNMODELLED = Symbol('unmodelled');
export const COLLISION = Symbol('collision');
const CUT = Symbol('cut');

class Absent {
  constructor(readonly countsAs) {}
}

class Finished {
  constructor(readonly value) {}
}

class Operator {
  constructor(
    readonly node,
    readonly value,
  ) {}
}

const plain = (value) => (value instanceof Absent ? null : value instanceof Finished ? value.value : value);
/** What a value counts as among others. */
const counted = (value) => (value instanceof Absent ? value.countsAs : value);
const isText = (value) => typeof value === 'string';
const items = (value) =>
  value instanceof Finished
    ? [value.value]
    : Array.isArray(value)
      ? value
      : value && !isText(value) && Object.keys(value).length
        ? [value]
        : [];

/** A tree that holds a doubled key, or a finished value that had to merge. It only matters if the winning parse uses it. */
const spoiled = (values) => values.includes(COLLISION);

function fold(left, part) {
  const right = counted(part);
  if (spoiled([left, right])) return COLLISION;
  if (right === null || isText(right)) return isText(left) ? left + (right ?? '') : left;
  if (isText(left)) return right;
  if (left instanceof Finished || right instanceof Finished) return COLLISION;
  if (Array.isArray(left) || Array.isArray(right)) return [...items(left), ...items(right)];
  return Object.keys(right).some((key) => Object.hasOwn(left, key)) ? COLLISION : { ...left, ...right };
}

function unquoted(text) {
  if (text.includes('\\')) throw UNMODELLED;
  return text.slice(1, -1);
}

/** Whether `backtracking` leaves the node as it is. */
function matchesOneWay({ kind, note, check, longest, body }) {
  if (kind === 'note') return note.builtIn || note.type === 'token' || note.type === 'word';
  if (kind === 'check') return check.type !== 'where';
  return kind === 'alt'
    ? longest
    : ['skip', 'nested', 'precedence'].includes(kind) || !(body || kind === 'seq' || kind === 'rule');
}

/** The space with which every match of the node starts. */
function leadingSpace(node) {
  if (!['seq', 'rule', 'as', 'item', 'piped', 'note'].includes(node?.kind))
    return node?.kind === 'skip' ? node : undefined;
  return leadingSpace(node.body ?? node.parts?.[0] ?? node.resolve?.());
}

/** Precedence climbing over the flat list of operands and operators. */
function climb(list, limit = Infinity) {
  const first = list.shift();
  let left = first instanceof Operator ? { op: first.value, right: climb(list, first.node.level) } : first;
  let last = -1;
  while (list.length > 0 && list[0].node.level < limit) {
    const { node, value: op } = list.shift();
    if (node.fixity === 'none' && node.level === last) throw UNMODELLED;
    last = node.level;
    left =
      node.fixity === 'postfix'
        ? { left, op }
        : { left, op, right: climb(list, node.level + Number(node.fixity === 'right')) };
  }
  return left;
}

/** Gives `{ tree }`, or nothing if the input is refused. */
export function model(root, whole, context?) {
  const analysis = new Analysis(root);
  if (analysis.all.some(({ cycle, node }) => cycle || node.fixity === 'none')) throw UNMODELLED;
  let steps = 0;

  const match = (node, state, tail) => {
    if (++steps > 50_000 || state.depth > 200) throw UNMODELLED;
    const result = step(node, { ...state, depth: state.depth + 1 }, tail);
    return result && (!tail || result.at === state.input.length) ? { ...result, depth: state.depth } : undefined;
  };
  const textOf = (from, to) => from.input.slice(from.at, Math.max(from.at, to.at === to.skipTo ? to.skipFrom : to.at));
  const giving = (result, make) => result && { ...result, value: make(result.value, result) };
  const wrapping = (make) => (value) => (value === COLLISION ? value : make(plain(value)));
  const reading = (state, pattern) => {
    pattern.lastIndex = state.at;
    const found = pattern.exec(state.input);
    return found ? { ...state, at: state.at + found[0].length, value: found[0] } : undefined;
  };
  const literal = (state, text) =>
    text !== undefined && state.input.startsWith(text, state.at)
      ? { ...state, at: state.at + text.length, value: text }
      : undefined;

  function repeated(node, last, rounds) {
    const values = rounds.map((value) => (value instanceof Absent ? null : value));
    const list = analysis.of(node).captures || values.some((value) => value !== null && !isText(value));
    return { ...last, value: spoiled(values) ? COLLISION : list ? values.flatMap(items) : values.join('') };
  }

  function missing(node, state) {
    const { absent } = analysis.of(node);
    const value =
      absent === FINISHED ? new Finished(null) : new Absent(absent === NO_LIST ? [] : absent === NO_RECORD ? {} : null);
    return { ...state, value };
  }

  /** Under `backtracking`: every way in which the node matches, in order. */
  function* ways(node, state) {
    if (++steps > 50_000 || state.depth > 200) throw UNMODELLED;
    const inner = { ...state, depth: state.depth + 1 };
    const first = () => ways(node.body, inner).next().value;
    function* parts(index, sofar) {
      if (index === node.parts.length) yield sofar;
      else
        for (const next of ways(node.parts[index], sofar))
          yield* parts(
            index + 1,
            giving(next, (value) => fold(sofar.value, value)),
          );
    }
    function* rounds(last, values) {
      for (const next of values.length < node.max ? ways(node.body, last) : [])
        if (next.at > last.at || node.max < Infinity || values.length < node.min)
          yield* rounds(next, [...values, next.value]);
      if (values.length >= node.min) yield repeated(node, last, values);
    }
    const results = [];
    if (matchesOneWay(node)) results.push(match(node, state, false));
    else if (node.kind === 'seq') yield* parts(0, { ...inner, value: '' });
    else if (node.kind === 'alt') for (const option of node.options) yield* ways(option, inner);
    else if (node.kind === 'repeat') yield* rounds(inner, []);
    else if (node.kind === 'rule') yield* ways(node.resolve(), inner);
    else if (node.kind === 'look') results.push(step(node, state, false, first));
    else {
      if (node.kind === 'commit' && !first()) throw CUT;
      for (const way of ways(node.body, inner)) {
        const result = node.kind === 'backtracking' ? way : step(node, state, false, () => way);
        if (result) yield result;
      }
      if (node.kind === 'maybe') results.push(missing(node, state));
    }
    yield* results.filter(Boolean);
  }

  function step(node, state, tail, body = (reaches = tail) => match(node.body, state, reaches)) {
    switch (node.kind) {
      case 'str':
        return node.ignoreCase ? reading(state, new RegExp(node.text, 'iuy')) : literal(state, node.text);
      case 'match':
        return reading(state, new RegExp(node.source, `${node.flags}y`));
      case 'backref':
        return literal(state, state.captures[node.name] ?? node.default);
      case 'fail':
        return undefined;
      case 'probe': {
        const holds = { eof: state.at === state.input.length, startOfInput: state.at === state.origin };
        holds.startOfLine = holds.startOfInput || /^(?:\n|\r(?!\n))/.test(state.input.slice(state.at - 1));
        holds.afterLineBreak = state.skipTo === state.at && /[\n\r]/.test(whole.slice(state.skipFrom, state.at));
        if (!(node.probe in holds)) throw UNMODELLED;
        return holds[node.probe] ? { ...state, value: null } : undefined;
      }
      case 'seq':
        return node.parts.reduce(
          (sofar, part, index) =>
            sofar &&
            giving(match(part, sofar, tail && index === node.parts.length - 1), (value) => fold(sofar.value, value)),
          { ...state, value: '' },
        );
      case 'alt': {
        let best;
        for (const option of node.options) {
          const result = match(option, state, tail);
          if (result && (!best || result.at > best.at)) best = result;
          if (best && !node.longest) break;
        }
        return best;
      }
      case 'repeat': {
        const values = [];
        let last = state;
        while (values.length < node.max) {
          const next = match(node.body, last, false);
          if (!next || (next.at === last.at && node.max === Infinity && values.length >= node.min)) break;
          values.push(next.value);
          last = next;
        }
        return values.length < node.min ? undefined : repeated(node, last, values);
      }
      case 'maybe':
        return body(false) ?? missing(node, state);
      case 'look': {
        let matched = false;
        try {
          matched = body(false) !== undefined;
        } catch (thrown) {
          if (thrown !== CUT) throw thrown;
        }
        return matched === node.negate ? undefined : { ...state, value: null };
      }
      case 'as':
        return giving(
          body(),
          wrapping((value) => ({ [node.name]: value })),
        );
      case 'item':
        if (node.ruleNode) {
          const { rule, option } = node.ruleNode;
          const space = leadingSpace(node);
          const start = (space && match(space, state, false)) ?? state;
          return giving(body(), (value, end) =>
            value === COLLISION ? value : [{ rule, option, text: textOf(start, end), children: items(counted(value)) }],
          );
        }
        return giving(
          body(),
          wrapping((value) => [value]),
        );
      case 'yield':
        if (node.gives === 'unescaped') return giving(body(), unquoted);
        return giving(body(), (_, end) => (node.gives === 'source' ? textOf(state, end) : (node.gives.text ?? null)));
      case 'skip': {
        const result = giving(body(false), () => null);
        if (!result || result.at === state.at) return result;
        return { ...result, skipFrom: state.skipTo === state.at ? state.skipFrom : state.at, skipTo: result.at };
      }
      case 'check': {
        const result = body(false);
        const { type, test, words, ignoreCase, base, min, max, length } = node.check;
        const text = result && textOf(state, result);
        const holds = {
          where: () => test(text, { captures: result.captures, context }),
          range: () => Number.parseInt(text, base) >= min && Number.parseInt(text, base) <= max,
          unreserved: () => !words.includes(ignoreCase ? text.toLowerCase() : text),
          longer: () => text.length > length,
        };
        return result && holds[type]?.() ? result : undefined;
      }
      case 'capture': {
        const result = body();
        return result && { ...result, captures: { ...result.captures, [node.name]: textOf(state, result) } };
      }
      case 'scope': {
        const result = body();
        return result && { ...result, captures: state.captures };
      }
      case 'commit': {
        const result = (tail && body()) || body(false);
        if (!result) throw CUT;
        return result;
      }
      case 'nested': {
        const outer = body(false);
        if (!outer) return undefined;
        const input = state.input.slice(0, state.at + textOf(state, outer).length);
        const inner = match(node.inner, { ...outer, input, at: state.at, origin: state.at }, true);
        const skipped = input.length < outer.at ? outer : inner;
        return (
          inner && {
            ...outer,
            captures: inner.captures,
            value: inner.value,
            skipFrom: skipped.skipFrom,
            skipTo: skipped.skipTo,
          }
        );
      }
      case 'dynamic':
        return match(node.choose(state.captures, { context }), state, tail);
      case 'piped':
        if (typeof node.stages[0] !== 'function') throw UNMODELLED;
        return giving(
          body(),
          wrapping((value) => new Finished(node.stages[0](value))),
        );
      case 'backtracking':
        if (node.longest && !tail) return [...ways(node.body, state)].sort((a, b) => b.at - a.at)[0];
        for (const way of ways(node.body, state)) if (!tail || way.at === state.input.length) return way;
        return undefined;
      case 'anyOrder': {
        const values = new Map();
        let last = state;
        const take = (mustRead) => (part, index) => {
          const next = !values.has(index) && match(part, last, false);
          if (!next || (mustRead && next.at === last.at)) return false;
          values.set(index, next.value);
          last = next;
          return true;
        };
        while (node.parts.some(take(true)));
        if (!node.parts.every((part, index) => values.has(index) || take(false)(part, index))) return undefined;
        return { ...last, value: node.parts.reduce((sofar, _, index) => fold(sofar, values.get(index)), '') };
      }
      case 'rule':
        return match(node.resolve(), state, tail);
      case 'operator':
        return giving(
          body(false),
          wrapping(([value]) => [new Operator(node, value)]),
        );
      case 'precedence':
        return giving(body(false), (list) => {
          if (list === COLLISION) return list;
          // An operand that stands alone is passed on as it is, and an absent one still counts in a seq.
          return list.length === 1 ? match(node.operand, state, false).value : climb([...list]);
        });
      default:
        return body();
    }
  }

  try {
    const result = match(root, { input: whole, at: 0, origin: 0, captures: {}, depth: 0, skipTo: -1 }, true);
    return result && { tree: plain(result.value) };
  } catch (thrown) {
    if (thrown === CUT) return undefined;
    throw thrown;
  }
}
