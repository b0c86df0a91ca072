import fc from 'fast-check';
import { print } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { cases, dice, seeds } from '../support/random.js';
import { language, script, toml } from '../tools/print/support.js';

// Each item has a name of its own, which its comments repeat. An item is a leaf or holds a list of items.
const LANGUAGES = {
  script: {
    parser: script,
    leaf: (name) => `${name}()`,
    around: (name) => [`if ${name} then`, 'end'],
    top: (tree) => tree,
    inner: (item) => item.body,
    name: (item) => item.call ?? item.if,
    make: (name, body) => (body ? { if: name, body } : { call: name, args: [] }),
  },
  indented: {
    parser: language,
    leaf: (name) => name,
    around: (name) => [`while ${name}:`],
    top: (tree) => tree.program.statements,
    inner: (item) => item.body?.statements,
    name: (item) => (item.do ?? item.while).variable,
    make: (variable, statements) => (statements ? { while: { variable }, body: { statements } } : { do: { variable } }),
  },
  arrays: {
    parser: toml,
    frame: ['all = [', ']'],
    separator: ',',
    leaf: (name) => `"${name}"`,
    around: (name) => [`{ ${name} = [`, '] }'],
    top: (tree) => tree[0].value.array,
    inner: (item) => item.inlineTable?.[0].value.array,
    name: (item) => item.string?.slice(1, -1) ?? item.inlineTable[0].key.path[0],
    make: (name, array) =>
      array ? { inlineTable: [{ key: { path: [name] }, value: { array } }] } : { string: `"${name}"` },
  },
};

function randomLines(chance, syntax, newName, depth = 0) {
  const count = 1 + chance.below(4);
  return chance
    .times(count, (_, index) => {
      const name = newName();
      const end = index + 1 < count || chance.below(2) ? (syntax.separator ?? '') : '';
      const maybe = (text) => (chance.below(2) ? text : '');
      const above = [
        ...(index > 0 && chance.below(4) === 0 ? [''] : []),
        ...(chance.below(2) ? [`# above ${name}`] : []),
      ];
      if (depth > 1 || chance.below(3)) return [...above, syntax.leaf(name) + end + maybe(` # beside ${name}`)];
      const [opener, closer] = syntax.around(name);
      const inner = randomLines(chance, syntax, newName, depth + 1).map((line) => line && `  ${line}`);
      const last = closer ? [closer + end + maybe(` # behind ${name}`)] : [];
      return [...above, opener + maybe(` # beside ${name}`), ...inner, ...last];
    })
    .flat();
}

function listsIn(syntax, tree) {
  const lists = [syntax.top(tree)];
  for (const list of lists) lists.push(...list.map(syntax.inner).filter(Boolean));
  return lists;
}

/** No list is left empty, since a block may not be. A new item put in a removed one's place would get its comments. */
function change(chance, syntax, tree, newName, removes) {
  const list = chance.pick(listsIn(syntax, tree));
  const at = chance.below(list.length);
  const move = () => {
    const [item] = list.length > 1 ? list.splice(at, 1) : [];
    const target = chance.pick(listsIn(syntax, tree));
    if (item) target.splice(chance.below(target.length + 1), 0, item);
  };
  const remove = () => list.length > 1 && list.splice(at, 1);
  const insert = () => list.splice(at + chance.below(2), 0, syntax.make(newName()));
  const wrap = () => list.splice(at, 1, syntax.make(newName(), [list[at]]));
  chance.pick([move, () => list.reverse(), ...(removes ? [remove] : [insert, wrap])])();
}

test.each(Object.keys(LANGUAGES))(
  'after changes to %s with spans, each comment is with its item or gone with it',
  (name) => {
    const syntax = LANGUAGES[name];
    const law = (seed) => {
      const chance = dice(seed);
      let count = 0;
      const newName = () => `n${count++}x`;
      const lines = randomLines(chance, syntax, newName);
      const original = `${(syntax.frame?.toSpliced(1, 0, ...lines) ?? lines).join('\n')}\n`;
      const tree = syntax.parser.parse(original, { spans: true });
      const removes = chance.below(2) === 0;
      chance.times(1 + chance.below(3), () => change(chance, syntax, tree, newName, removes));
      const text = print(syntax.parser, tree, { original });
      const names = listsIn(syntax, tree).flat().map(syntax.name);
      const commentsIn = (source) => (source.match(/#.*/g) ?? []).sort();
      const kept = commentsIn(original).filter((comment) => names.includes(comment.split(' ')[2]));
      const report = `${original}\nbecame\n\n${text}`;
      expect(commentsIn(text), report).toEqual(kept);
      for (const [, side, owner] of kept.map((comment) => comment.split(' '))) {
        const places = {
          above: `^ *# above ${owner}\\n[^#\\n]*${owner}`,
          beside: `${owner}[^n#\\n]*(then)? # beside ${owner}$`,
          behind: `(end|\\] },?) # behind ${owner}$`,
        };
        expect(text, report).toMatch(new RegExp(places[side], 'm'));
      }
    };
    fc.assert(fc.property(seeds, law), { ...cases(60), includeErrorInReport: true });
  },
);
