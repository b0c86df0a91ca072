// Checks the options that the three notations share.
import { asOptions, asString, asWords, isPlainObject, refuse } from '../text/arguments.js';

export interface Settings {
  readonly root: string | undefined;
  readonly keep: readonly string[];
  /** What the user supplies, by the name of a rule or the words of a prose value. */
  readonly rules: readonly (readonly [name: string, atom: unknown])[];
  readonly ignoresPredicates: boolean;
  readonly source: string | undefined;
}

export function toSettings(options: unknown, owner: string): Settings {
  const given = asOptions(options, owner, ['root', 'keep', 'rules', 'predicates', 'source']);
  const { root, keep = [], rules = {}, predicates = 'refuse', source } = given;
  if (!isPlainObject(rules)) refuse(`${owner}'s rules`, 'an object such as { name: atom }', rules);
  if (predicates !== 'refuse' && predicates !== 'ignore') {
    refuse(`${owner}'s predicates`, '"refuse" or "ignore"', predicates);
  }
  return {
    root: root === undefined ? undefined : asString(root, `${owner}'s root`),
    keep: asWords(keep, `${owner}'s keep`),
    rules: Object.entries(rules),
    ignoresPredicates: predicates === 'ignore',
    source: source === undefined ? undefined : asString(source, `${owner}'s source`),
  };
}
