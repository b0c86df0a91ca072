// The mistakes that stop a grammar from running. `exits` says that a node can finish without endless recursion.
import { GrammarError } from '../../text/errors.js';
import { brief } from '../describe.js';
import { NONE } from '../mask.js';
import { DYNAMIC } from './effects.js';
import { type Facts, settle } from './facts.js';
import { FINISHED, LIST, NO_LIST, NOTHING, only, RECORD, TEXT, valueChildren } from './yields.js';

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
    if (node.kind !== 'backref') continue;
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

/** What a `dynamic` yields is not known until it runs, so values/fold.ts refuses those merges. */
function refuseMergedPipelines({ node, children, rule }: Facts): void {
  const piped = children.findIndex(
    ({ yields, effects }) => yields === FINISHED || (yields & FINISHED && !(effects & DYNAMIC)),
  );
  const merges = ({ captures, yields }: Facts, index: number): boolean =>
    index !== piped && captures && !only(yields, TEXT | NOTHING);
  if (piped < 0 || !children.some(merges)) return;
  const value = `the value of the pipeline in part ${piped + 1}, ${brief(children[piped].node)},`;
  throw cannotMerge(node.kind === 'seq' ? 'a seq' : 'anyOrder', value, rule);
}

/** Only a `seq` whose value is used counts: under `text`, `ignore` or a lookahead no record is made. */
export function refuseBadMerges(root: Facts, all: readonly Facts[]): void {
  const unseen = new Set(all);
  const used = [root];
  for (const facts of used) if (unseen.delete(facts)) for (const child of valueChildren(facts)) used.push(child);

  const certain = new Map<Facts, readonly string[]>();
  const keysOf = (facts: Facts): readonly string[] => certain.get(facts) ?? [];
  for (const facts of all) {
    const { node, yields, rule } = facts;
    if (unseen.has(facts) || !facts.captures) continue;
    const children = valueChildren(facts);
    let keys: readonly string[] = [];
    if (node.kind === 'as') keys = [node.name];
    else if (node.kind !== 'seq' && node.kind !== 'anyOrder')
      keys = keysOf(children[0]).filter((key) => children.every((child) => keysOf(child).includes(key)));
    else {
      refuseMergedPipelines(facts);
      for (const child of children) {
        if (child.yields & (LIST | NO_LIST)) break;
        const twice = keysOf(child).find((key) => keys.includes(key));
        if (twice !== undefined) throw keyGivenTwice(twice, rule);
        keys = keys.concat(keysOf(child));
      }
    }
    if (only(yields, RECORD)) certain.set(facts, keys);
  }
}
