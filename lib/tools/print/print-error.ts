// The errors of `print`.
import type { Facts } from '../../atoms/analysis/facts.js';
import { FINISHED, valueChildren } from '../../atoms/analysis/yields.js';
import { brief } from '../../atoms/describe.js';
import { GrammarError, SprigError } from '../../text/errors.js';
import { describePath } from '../../text/paths.js';
import { escapeControls, quote, shorten } from '../../text/quote.js';
import { isContainer, isRecord, type Key, keysOf } from './compare.js';
import type { ValueSlot } from './template.js';
import type { TemplateFinder } from './template-finder.js';

const MOST_KEYS_TRIED = 50;

const describePlace = (path: readonly Key[]): string => describePath(path) || 'the top of the tree';

function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isRecord(value)) return `the record { ${escapeControls(shorten(keysOf(value).join(', '), 60))} }`;
  return isContainer(value) ? 'an instance of a class' : typeof value === 'function' ? 'a function' : String(value);
}

/** A tree holds a value that the grammar cannot give at that place. */
export class PrintError extends SprigError {
  override readonly name = 'PrintError';
  /** The keys and indexes that lead from the top of the tree to the value. */
  readonly path: (string | number)[];

  constructor(value: unknown, path: Key[], problem: string) {
    super(`cannot print ${describeValue(value)} at ${describePlace(path)}: ${problem}`);
    this.path = path;
  }
}

export function opaque({ node, rule }: Facts, path: Key[]): GrammarError {
  const what =
    node.kind === 'dynamic'
      ? 'dynamic, whose atom is only known while parsing'
      : 'a pipeline, whose stages only run forwards';
  return new GrammarError(`cannot print the value at ${describePlace(path)}: it comes from ${what}`, { rule });
}

/** A `dynamic` or a pipeline whose value may be the whole value of the slot. */
function opaqueIn(slot: ValueSlot): Facts | undefined {
  const seen = new Set([slot.facts]);
  for (const facts of seen) {
    if (facts.node.kind === 'dynamic' || facts.node.kind === 'piped') return facts;
    for (const child of valueChildren(facts)) if (child.yields & FINISHED) seen.add(child);
  }
  return undefined;
}

export function misfit(finder: TemplateFinder, slot: ValueSlot, value: unknown, path: Key[]): Error {
  const source = slot.facts.yields & FINISHED ? opaqueIn(slot) : slot.opaque;
  if (source) return opaque(source, path);
  if (isRecord(value)) {
    const keys = keysOf(value);
    const allowsAllBut = (key: string): boolean =>
      finder.allowsKeys(
        slot,
        keys.filter((other) => other !== key),
      );
    if (!finder.allowsKeys(slot, keys)) {
      const extra = keys.slice(0, MOST_KEYS_TRIED).findLast(allowsAllBut);
      if (extra !== undefined)
        return new PrintError(value[extra], [...path, extra], 'the grammar has no such key there');
      return new PrintError(value, path, 'the grammar gives no record with just these keys there');
    }
  } else if (value !== null && typeof value !== 'string' && !Array.isArray(value)) {
    return new PrintError(value, path, 'a tree holds only strings, lists, records and null');
  }
  return new PrintError(value, path, `it does not fit ${brief(slot.facts.node)}`);
}

export const holdsItself = (value: unknown, path: Key[]): PrintError =>
  new PrintError(value, path, 'the tree holds itself there');
