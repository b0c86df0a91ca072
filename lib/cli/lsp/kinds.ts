// From the user's word for a declaration's kind to the protocol's.

/** The nearest word, for where the protocol lacks the user's own. */
const ALIASES = new Map([
  ['message', 'struct'],
  ['record', 'struct'],
  ['type', 'class'],
  ['field', 'property'],
  ['service', 'interface'],
  ['module', 'namespace'],
  ['package', 'namespace'],
]);

/** The words to look for, the best first. */
export const namesOfKind = (kind = ''): string[] => [kind, ALIASES.get(kind) ?? kind];

/** The member of one of the protocol's enumerations that has the name of a declaration's kind, or else `Variable`. */
export function kindAmong<Kind>(kinds: { Variable: unknown } & Record<string, Kind>, kind?: string): Kind {
  const named = (word: string): string[] =>
    Object.keys(kinds).filter((name) => name.toLowerCase() === word.toLowerCase());
  return kinds[namesOfKind(kind).flatMap(named)[0] ?? 'Variable'];
}
