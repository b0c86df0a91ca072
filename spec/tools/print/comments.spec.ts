import { describe, expect, it } from 'vitest';
import { iniGrammar } from '../../../examples/ini/grammar.js';
import { edited, json, language, script, toml } from './support.js';

const TABLES = ['# one\n[[p]]\nn = 1\n', '# two\n[[p]]\nn = 2\n', '# three\n[[p]]\nn = 3\n'];
const tables = (...indexes) => indexes.map((index) => TABLES[index]).join('\n');
const IF = 'if a then # why\n  f(x) # once\nend\n';
const BRANCHES = 'if a: # why\n  # up\n  f(x) # once\n# or\nelse: # not\n  g() # twice\nh()\n';

const wrapped = (statement) => ({ if: { variable: 'b' }, body: { statements: [statement] } });

const CHANGES = [
  [
    'pushes onto a list with comments',
    toml,
    'deps = [\n  "a", # first\n  "b" # second\n]\n',
    ([{ value }]) => value.array.push({ string: '"c"' }),
    'deps = [\n  "a", # first\n  "b", # second\n  "c"\n]\n',
  ],
  [
    'sorts it',
    toml,
    'deps = [\n  "c", # C\n  "a", # A\n  "b" # B\n]\n',
    ([{ value }]) => value.array.sort((a, b) => a.string.localeCompare(b.string)),
    'deps = [\n  "a", # A\n  "b", # B\n  "c" # C\n]\n',
  ],
  ['removes the first item', script, '# about a\na;\n# about b\nb;', (all) => all.shift(), '# about b\nb;'],
  ['moves it', script, '# about a\na;\n# about b\nb;', (all) => all.reverse(), '# about b\nb;\n# about a\na;'],
  ['leaves a heading that stands apart', script, '# all\n\na;\nb;\n', (all) => all.reverse(), '# all\n\nb;\na;\n'],
  [
    'removes the first item of a block',
    language,
    'while x:\n  # about a\n  a\n  # about b\n  b\n',
    ({ program }) => program.statements[0].body.statements.shift(),
    'while x:\n  # about b\n  b\n',
  ],
  [
    'moves it there',
    language,
    'while x:\n  # about a\n  a\n  # about b\n  b\n',
    ({ program }) => program.statements[0].body.statements.reverse(),
    'while x:\n  # about b\n  b\n  # about a\n  a\n',
  ],
  [
    'moves an item to another list',
    script,
    '{\n  # about a\n  a; # of a\n  b;\n}\n',
    (all) => all.push(all[0].block.shift()),
    '{\n  b;\n}\n# about a\na; # of a\n',
  ],
  ['removes the second of three tables', toml, tables(0, 1, 2), (all) => all.splice(2, 2), tables(0, 2)],
  ['removes the first', toml, tables(0, 1, 2), (all) => all.splice(0, 2), tables(1, 2)],
  [
    'adds one between two',
    toml,
    tables(0, 1),
    (all) => all.splice(2, 0, ...toml.parse('[[p]]\nn=4')),
    `${TABLES[0]}\n[[p]]\nn = 4\n\n${TABLES[1]}`,
  ],
  [
    'wraps a statement in one of its kind',
    script,
    IF,
    (all) => all.push({ if: 'b', body: [all.pop()] }),
    'if b then\n  if a then # why\n    f(x) # once\n  end\nend\n',
  ],
  ['unwraps one', script, IF, (all) => all.push(...all.pop().body), 'f(x) # once\n'],
  [
    'unwraps one without the comments of the wrapper',
    script,
    '# about a\nif a then\n  f(x)\nend # a ends\n',
    (all) => all.push(...all.pop().body),
    'f(x)\n',
  ],
  ['copies one without its comments', script, IF, (all) => all.push(all[0]), `${IF}if a then\n  f(x)\nend\n`],
  [
    'wraps one with two blocks',
    language,
    BRANCHES,
    ({ program: { statements } }) => statements.unshift(wrapped(statements.shift())),
    'if b:\n  if a: # why\n    # up\n    f(x) # once\n  # or\n  else: # not\n    g() # twice\nh()\n',
  ],
  [
    'removes a field with its comments',
    language,
    BRANCHES,
    ({ program }) => delete program.statements[0].else,
    'if a: # why\n  # up\n  f(x) # once\nh()\n',
  ],
  [
    'puts another kind of statement in the place of one',
    script,
    '# above\nf(x) # keep me\ng()\n',
    (all) => all.splice(0, 1, { return: 'y' }),
    '# above\nreturn y # keep me\ng()\n',
  ],
  [
    'does so where a statement reads its own line break',
    language,
    'f(x) # keep me\ng()\n',
    ({ program }) => program.statements.splice(0, 1, { return: { variable: 'y' } }),
    'return y # keep me\ng()\n',
  ],
  ['swaps items on one line', script, 'f(a /* A */, /* B */ b)', ([f]) => f.args.reverse(), 'f(/* B */ b, a /* A */)'],
  [
    'fills an empty section',
    iniGrammar('common'),
    '[a]\n\n; about b\n[b]\nx = 1\n',
    ({ sections }) => sections[0].entries.push({ key: 'k', value: 'v' }),
    '[a]\nk = v\n\n; about b\n[b]\nx = 1\n',
  ],
];

describe.each([
  ['\n', false],
  ['\r\n', false],
  ['\n', true],
])('print with the line break %j and spans: %s', (lineBreak, spans) => {
  it.each(CHANGES)('%s', (_, parser, original, change, expected) => {
    const [before, after] = [original, expected].map((text) => text.replaceAll('\n', lineBreak));
    expect(edited(parser, before, change, { spans })).toBe(after);
  });
});

describe('a tree that was parsed with spans', () => {
  const spans = true;

  it('tells equal items apart', () => {
    const original = '# one\n[[p]]\n# two\n[[p]]\n# three\n[[p]]\n';
    expect(edited(toml, original, (all) => all.splice(1, 1), { spans })).toBe('# one\n[[p]]\n# three\n[[p]]\n');
    expect(edited(toml, tables(0, 1, 2), (all) => all.unshift(...all.splice(4)), { spans })).toBe(tables(2, 0, 1));
  });

  it('knows an item that has been both wrapped and changed', () => {
    const change = (all) => all.push({ if: 'b', body: [Object.assign(all.pop(), { if: 'c' })] });
    expect(edited(script, IF, change, { spans })).toBe('if b then\n  if c then # why\n    f(x) # once\n  end\nend\n');
  });

  it('indents a block that has moved outward, and in which an item is wrapped', () => {
    const change = ({ program: { statements } }) => {
      statements.push(statements[0].body.statements.pop());
      const inner = statements[1].body.statements;
      inner.push(wrapped(inner.pop()));
    };
    expect(edited(language, 'while x:\n  y\n  while z:\n    a\n    # C\n    c\n', change, { spans })).toBe(
      'while x:\n  y\nwhile z:\n  a\n  if b:\n    # C\n    c\n',
    );
  });

  it('takes no place from the spans of another text', () => {
    const [other] = script.parse('c;', { spans });
    expect(edited(script, 'a; # A\nb; # B\n', (all) => all.push(all.pop(), other), { spans })).toBe(
      'a; # A\nb; # B\nc;\n',
    );
  });
});

it('leaves the lines of a string as they are when its item moves', () => {
  const move = ([from, to]) => to.value.array.push(from.value.array.pop());
  expect(edited(toml, 'a = [1, """x\n y"""]\nb = [\n  2,\n]\n', move)).toBe(
    'a = [1]\nb = [\n  2,\n  """x\n y""",\n]\n',
  );
});

it('makes thousands of insertions into one line', () => {
  const numbers = Array.from({ length: 2000 }, (_, index) => index);
  const change = (tree) => {
    tree.array = tree.array.flatMap((item) => [item, { array: [{ literal: 'null' }, item] }]);
  };
  const expected = numbers.map((number) => `${number}, [null, ${number}]`);
  expect(edited(json, `[${numbers.join(', ')}]`, change)).toBe(`[${expected.join(', ')}]`);
});

it('refuses a tree that holds itself', () => {
  expect(() => edited(script, '{ a; } # A', ([{ block }]) => block.push({ block }))).toThrow('holds itself');
});
