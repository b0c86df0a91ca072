// The mistakes that stop a grammar from running. Each is a GrammarError at first use.
import { GrammarError } from '../../text/errors.js';
import { brief } from '../describe.js';
import { NONE } from '../mask.js';
import { DYNAMIC } from './effects.js';
import { type Facts, settle } from './facts.js';
import { FINISHED, LIST, NO_LIST, NOTHING, only, RECORD, TEXT, valueChildren } from './yields.js';

/** Whether the node can match without endless recursion, given what is known of its children so far. */
function exits({ node, children }: Facts): boolean {
  if (node.kind === 'alt') return children.length === 0 || children.some((child) => child.exits);
  const optional =
    node.kind === 'maybe' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negate);
  return optional || children.every((child) => child.exits);
}

export function refuseEndlessRules(all: readonly Facts[]): void {
  settle(all, 'exits', exits);
  let facts = all.findLast((candidate) => !candidate.exits);
  if (!facts) return;
  const path = new Set<Facts>();
  for (; !path.has(facts); facts = facts.children.find((child) => !child.exits) as Facts) path.add(facts);
  const names = [...path]
    .slice([...path].indexOf(facts))
    .flatMap(({ node }) => (node.kind === 'rule' ? node.name : []));
  throw new GrammarError(
    `there is no way out of the recursion ${[...names, names[0]].join(' -> ')}. Add an option that does not recurse`,
    { rule: names[0] },
  );
}

function outsideBacktracking(root: Facts): Set<Facts> {
  const found = new Set([root]);
  for (const { node, children } of found)
    if (node.kind !== 'backtracking') for (const child of children) found.add(child);
  return found;
}

export function refuseEmptyLoops(all: readonly Facts[]): void {
  // A lexer's space may be written so that it matches nothing; its loop stops when it does.
  const spaces = new Set(all.flatMap((facts) => (facts.node.kind === 'skip' ? facts.children : [])));
  let outside: Set<Facts> | undefined;
  for (const facts of all) {
    const { node, children, rule } = facts;
    if (node.kind !== 'repeat' || node.max !== Infinity || children[0].passes === NONE) continue;
    if (spaces.has(facts) || rule === '') continue;
    // Within `backtracking`, as in a RegExp, a round that reads nothing ends the loop.
    outside ??= outsideBacktracking(all[all.length - 1]);
    if (!outside.has(facts)) continue;
    throw new GrammarError(
      `${brief(node.body)} can match nothing, so repeating it would never end. ` +
        'Make it read at least one character, for example with repeat(1) inside it',
      { rule },
    );
  }
}

export function refuseUnsetBackrefs(root: Facts, all: readonly Facts[]): void {
  if (root.effects & DYNAMIC) return;
  for (const { node, rule } of all) {
    if (node.kind !== 'backref' || node.default !== undefined) continue;
    if (all.some((other) => other.node.kind === 'capture' && other.node.name === node.name)) continue;
    const name = JSON.stringify(node.name);
    const advice = `Add .capture(${name}) before it or, if a stream's header makes the capture, use seq(header, record)`;
    throw new GrammarError(`backref(${name}) has nothing to refer to. ${advice}`, { rule });
  }
}

export function keyGivenTwice(key: string, rule: string | undefined): GrammarError {
  return new GrammarError(
    `a seq gives the key ${JSON.stringify(key)} twice. Rename one capture, or put each under a key of its own with .as()`,
    { rule },
  );
}

/** @param owner and `value` are what the message calls the `seq` and the finished value in it */
export function cannotMerge(owner: string, value: string, rule: string | undefined): GrammarError {
  return new GrammarError(
    `${owner} cannot merge ${value} with a record, a list or another pipeline's value. Capture it with .as()`,
    { rule },
  );
}

/** The index of a part whose finished value would have to merge, or -1. A `dynamic`'s are left to values/fold.ts. */
function mergedPipeline(parts: readonly Facts[]): number {
  const piped = parts.findIndex(isPiped);
  return piped >= 0 &&
    parts.some((part, index) => index !== piped && part.captures && !only(part.yields, TEXT | NOTHING))
    ? piped
    : -1;
}

const isPiped = ({ yields, effects }: Facts): boolean =>
  yields === FINISHED || ((yields & FINISHED) !== 0 && !(effects & DYNAMIC));

/** Whether its value goes into the root's. Under `text`, `ignore` or a lookahead nothing is merged. */
function isUsed(facts: Facts, root: Facts): boolean {
  const used = new Set([root]);
  for (const each of used) for (const child of valueChildren(each)) used.add(child);
  return used.has(facts);
}

const NO_KEYS: readonly string[] = [];

/** Refuses a `seq` or an `anyOrder` that always gives a key twice, or that may have to merge a pipeline's value. */
export function refuseBadMerges(root: Facts, all: readonly Facts[]): void {
  /** The keys that a node is certain to give. */
  const certain = new Map<Facts, readonly string[]>();
  const keysOf = (facts: Facts): readonly string[] => (facts.captures && certain.get(facts)) || NO_KEYS;

  function mergedKeys(facts: Facts): readonly string[] {
    const { node, children, rule } = facts;
    const piped = mergedPipeline(children);
    if (piped >= 0 && isUsed(facts, root)) {
      const value = `the value of the pipeline in part ${piped + 1}, ${brief(children[piped].node)},`;
      throw cannotMerge(node.kind === 'seq' ? 'a seq' : 'anyOrder', value, rule);
    }
    let keys = NO_KEYS;
    for (let index = 0; index < children.length && !(children[index].yields & (LIST | NO_LIST)); index++) {
      const more = keysOf(children[index]);
      if (more.length === 0) continue;
      const twice = more.find((key) => keys.includes(key));
      if (twice === undefined) keys = keys.length === 0 ? more : keys.concat(more);
      else if (isUsed(facts, root)) throw keyGivenTwice(twice, rule);
    }
    return keys;
  }

  function commonKeys(options: readonly Facts[]): readonly string[] {
    const keys = keysOf(options[0]);
    return options.length === 1 ? keys : keys.filter((key) => options.every((option) => keysOf(option).includes(key)));
  }

  all.forEach((facts) => {
    if (!facts.captures) return;
    const { node } = facts;
    const merges = node.kind === 'seq' || node.kind === 'anyOrder';
    const keys = node.kind === 'as' ? [node.name] : merges ? mergedKeys(facts) : commonKeys(valueChildren(facts));
    if (only(facts.yields, RECORD)) certain.set(facts, keys);
  });
}
