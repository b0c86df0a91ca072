// The helpers of ../helpers.ts as source, so that a converted grammar needs nothing but Sprig's public API.
import type { Helper } from '../plan/terms.js';

interface HelperSource {
  readonly imports: readonly string[];
  readonly source: string;
}

export const HELPER_SOURCE: Readonly<Record<Helper, HelperSource>> = {
  entry: {
    imports: [],
    source: `/** \`a.many(once)\` is a list of one entry. The lists in a \`seq\` join up. */
const once = { min: 1, max: 1 };`,
  },
  gather: {
    imports: ['type Tree'],
    source: `/** A stage that makes one record of nested lists of records. Each of \`lists\` collects all the values of its key. */
function gather<List extends string, Passes extends boolean = false>(lists: List[], passesText?: Passes) {
  type Text = Passes extends true ? string | null : never;
  return (tree: unknown) => {
    if (passesText && !Array.isArray(tree)) return tree as Text;
    const fields = new Map<string, Tree>(lists.map((key) => [key, []]));
    for (const pending = [tree]; pending.length > 0; ) {
      const part = pending.pop();
      if (Array.isArray(part)) for (let index = part.length - 1; index >= 0; index--) pending.push(part[index]);
      else if (typeof part === 'object' && part !== null) {
        for (const [key, value] of Object.entries(part)) {
          const values = fields.get(key);
          if (Array.isArray(values)) for (const each of [value].flat()) values.push(each);
          else fields.set(key, value);
        }
      }
    }
    return Object.fromEntries(fields) as Record<List, Tree[]> & Partial<Record<string, Tree>>;
  };
}`,
  },
  record: {
    imports: ['type Atom', 'absent', 'fail', 'seq'],
    source: `/** \`atom\`, yielding \`{}\` where it captures nothing. In a \`seq\`, an absent capture counts as an empty record. */
function record<S, Key extends string>(atom: Atom<S>, key: Key) {
  return seq(seq(absent('').hide(), fail('never')).as(key).maybe(), atom);
}`,
  },
  separated: {
    imports: ['type AtomLike', 'seq'],
    source: `/** From \`min\` to \`max\` of \`item\`. Unlike \`sepBy\`, it joins up the lists of the items and of the separators. */
function separated<Item extends AtomLike, Separator extends AtomLike>(item: Item, separator: Separator, min: number, max: number) {
  const items = seq(item, seq(separator, item).repeat(Math.max(min - 1, 0), max - 1));
  return min > 0 ? items : items.maybe();
}`,
  },
  unlessLonger: {
    imports: ['type AtomLike', 'absent', 'backref', 'longest', 'present', 'scope', 'seq', 'str'],
    source: `/** Reads nothing, and fails where one of \`rivals\` matches a longer text than \`token\` does. */
function unlessLonger(token: AtomLike, ...rivals: AtomLike[]) {
  const winner = longest(token, seq(longest(...rivals), str('').capture('lost')));
  return absent(scope(seq(present(token), winner, backref('lost')))).hide();
}`,
  },
  without: {
    imports: ['type Atom', 'type AtomLike', 'backtracking', 'seq'],
    source: `/** \`atom\`, wherever \`excluded\` does not match all the text that it read. */
function without<S>(atom: Atom<S>, excluded: AtomLike) {
  // The space keeps a U+FEFF at the start of the text from being skipped as a byte-order mark.
  const refused = backtracking(seq(' ', excluded));
  return atom.where(
    (text) => !refused.test(\` \${text}\`),
    (text) => \`\${JSON.stringify(text)} is not allowed here\`,
  );
}`,
  },
};
