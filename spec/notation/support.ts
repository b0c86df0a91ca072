// Random grammars in each notation, over a tiny alphabet so that inputs really match, and a way to run converted source.
import { transformSync } from 'esbuild';
import * as sprig from 'sprig-peg';
import * as notation from 'sprig-peg/notation';

/** The default export of a converted module. */
export function evaluated(source) {
  const module = { exports: {} };
  new Function('module', 'require', transformSync(source, { loader: 'ts', format: 'cjs' }).code)(module, (name) =>
    name === 'sprig-peg' ? sprig : notation,
  );
  return module.exports.default;
}

/** Most terminals are of the first few, which often match. The others have every form of literal and class. */
const COMMON_TERMINALS = ['"a"', '"b"', '"a"', '"b"', "'ab'", '","', '""', '.', '[ab]', '[^a]'];
const RARE_TERMINALS = [
  ...String.raw`"A"i "sk"i 'S'i "é"i "ας"i "😀" "\uD83D" "\x61" "\u0062" "\u{1F600}" "\u{0000061}" "\a" '\'' "\"" "\\"
    "\n\t" "\b\f\v\r" "\0" [a-c,]i [😀] [^] [^]u [^b]u [\p{Lu}] [\P{Script=Greek}] [^\p{Ll},] [\uDC00-\uDFFF] [s]i [k]iu
    [k]ui [] [\d\-] [a-] [-a] [\]\\] [a^] [\x61-\u{62}] [\b\0] [^A]i [\p{Lu}-] ["'/*]`.split(/\s+/),
  ...['"a\\\nb"', '"a\\\r\nb"', '"a\\\u2028b"', '[a\\\nb]'],
];

export const PEG_ALPHABET = [...'aaabbb,AsSſkK\u212aéÉΑαςσΣd-😀\n\\', '\ud83d'];

const GAPS = [' /* / */ ', ' // }\n', ' // }\u2028', '\r\n', '\t', '\u00a0', '\ufeff', '\u2029'];

/**
 * A grammar with any form of Peggy's syntax but imports. Its code does nothing: each predicate holds, and each count
 * that code gives leaves that end open. Peggy may refuse it.
 */
export function peggySource({ below, pick, times }) {
  const rules = 1 + below(3);
  const gap = () => (below(8) ? ' ' : pick(GAPS));
  const pad = () => (below(6) ? '' : gap());
  const ruleName = (index) => `${below(10) ? 'r' : pick(['\\u0072', '\\u{72}'])}${index}`;
  const primary = (depth) => {
    if (depth > 0 && below(2)) return `(${pad()}${choice(depth - 1)}${pad()})`;
    return below(4) ? pick(below(3) ? COMMON_TERMINALS : RARE_TERMINALS) : ruleName(below(rules));
  };
  const count = () => {
    const [least, most] = [pick(['', '', '0', '1', '2', '{ return 0 }']), pick(['', '', '2', '03', '{ return 99 }'])];
    const bounds = below(4) ? [least, '..', most].join(pad()) : pick(['1', '2']);
    const separator = below(2) ? '' : `,${pad()}${pick(['","', '","', '"b"?', '"," / "b" "b"', '","|1..2|'])}`;
    return ['|', bounds, separator, '|'].join(pad());
  };
  const suffix = () => (below(4) ? pad() + pick(['', '', '', '', '?', '*', '+']) : pad() + count());
  const label = () => `${pick([...'klmnop', 'é$', '_1'])}${pad()}:${pad()}`;
  const name = () => (below(2) ? '' : pick(['@', `@${label()}`, ...times(6, label)]));
  const prefix = () => pick(['', '', '', '', '', '', '$', '!', '&']) + pad();
  const predicate = () => pick([`&${pad()}{ return true }`, `!${pad()}{ return { a: 0 }.a }`]);
  const element = (depth) => (below(16) ? name() + prefix() + primary(depth) + suffix() : predicate());
  const option = (depth) => {
    const elements = times(1 + below(3), () => element(depth)).join(gap());
    return elements.includes('@') || below(3) ? elements : `${elements}${gap()}{ return 'action'; }`;
  };
  const choice = (depth) => times(1 + below(2), () => option(depth)).join(`${gap()}/${gap()}`);
  const end = () => pick(['\n', '\n', '\n', ';', ' ;;\n', '\r\n', ' // end\n']);
  const rule = (_, index) =>
    `${ruleName(index)}${below(6) ? '' : ' "shown"'}${pad()}=${pad()}${choice(below(3))}${end()}`;
  return (
    ['{{ const a = {}; }}', '{ let b; }'].map((code) => (below(6) ? '' : code + end())).join('') +
    times(rules, rule).join('')
  );
}

/** The rules of a context-free grammar, as data: `[operator, ...operands]`, a letter, or a rule's number. */
export function contextFree({ below, pick, times }, withDifference) {
  const count = 2 + below(3);
  const expression = (depth) => {
    if (depth <= 0) return below(2) ? pick(['a', 'b', 'a', 'b', 'ab']) : below(count);
    const part = () => expression(depth - 1 - below(2));
    const operator = pick(['seq', 'seq', 'seq', 'alt', 'alt', '?', '*', '+', ...(withDifference ? ['-'] : [])]);
    if (operator === '-') return ['-', part(), pick(['a', 'ab', ['+', 'b'], ['seq', ['*', 'a'], 'b']])];
    return [operator, ...times(operator.length === 1 ? 1 : 2 + below(2), part)];
  };
  return times(count, () => ['alt', expression(1 + below(3)), pick(['a', 'b'])].slice(0, below(2) ? 3 : 2));
}

export function written(rules, notation) {
  const isAbnf = notation === 'abnf';
  const write = (expression) => {
    if (!Array.isArray(expression)) return typeof expression === 'string' ? `"${expression}"` : `r${expression}`;
    const [operator, ...parts] = expression;
    const inside = `(${parts.map(write).join({ seq: ' ', alt: isAbnf ? ' / ' : ' | ', '-': ' - ' }[operator])})`;
    if (parts.length > 1 || operator === 'alt') return inside;
    return isAbnf ? `(${{ '?': '*1', '*': '*', '+': '1*' }[operator]}${inside})` : inside + operator;
  };
  return rules.map((rule, index) => `r${index} ${isAbnf ? '=' : '::='} ${write(rule)}`).join('\n');
}

/** For each rule, its texts of at most `longest` letters, worked out from the definitions of the operators. */
export function languages(rules, longest) {
  const known = rules.map(() => new Set());
  const joined = (left, right) =>
    new Set([...left].flatMap((a) => [...right].filter((b) => a.length + b.length <= longest).map((b) => a + b)));
  const texts = (expression) => {
    if (!Array.isArray(expression)) return typeof expression === 'string' ? new Set([expression]) : known[expression];
    const [operator, ...parts] = expression;
    const sets = parts.map(texts);
    if (operator === 'seq') return sets.reduce(joined);
    if (operator === 'alt') return new Set(sets.flatMap((set) => [...set]));
    if (operator === '-') return new Set([...sets[0]].filter((text) => !sets[1].has(text)));
    const optional = new Set(['', ...sets[0]]);
    let all = operator === '+' ? sets[0] : optional;
    for (let round = 0; operator !== '?' && round < longest; round++) all = joined(all, optional);
    return all;
  };
  const total = () => known.reduce((sum, set) => sum + set.size, 0);
  for (let size = -1; size < total(); ) {
    size = total();
    for (const [index, rule] of rules.entries()) known[index] = texts(rule);
  }
  return known;
}

/** Every text of `a` and `b` with at most `longest` letters. */
export const allTexts = (longest) =>
  longest === 0 ? [''] : ['', ...allTexts(longest - 1).flatMap((text) => [`a${text}`, `b${text}`])];

/** `[notation, text, options, input]`: text that would be code if it were copied as it is, and each helper in use. */
export const AWKWARD = [
  [
    'abnf',
    's = "\'" "\\" "/s/" ; */ ran = 1 \u2028 globalThis.ran = 1 \u202e\x1b\n; @ts-expect-error\nt = s',
    {},
    "'\\/S/",
  ],
  [
    'ebnf',
    "/* a\u2029globalThis.ran = 1\r@ts-nocheck */ a.b-c ::= [/\\#x2028] '`$' #xD800",
    { keep: ['a.b-c'] },
    '\u2028`$\ud800',
  ],
  [
    'peg',
    '__proto__ "\'\\n" = __proto__:constructor then { */\nglobalThis.ran = 1 }\nconstructor = "a"\nthen = r\nr = "b"',
    {},
    'ab',
  ],
  [
    'peg',
    '`\'); ran = (\'`:`\\n` /\\\u202e/ <integer max=99999999999999999999> <line break> !.\n`\\n` <- "\\\\"',
    {},
    '\\\u202e1\n',
  ],
  [
    'peg',
    's <- precedence(n:[0-9], left "+", prefix "-") / anyOrder(a:"a", (b:"b")?) / capture(c, k:. (l:. m:.)*)',
    {},
    '-1+2',
  ],
  ['peg', 's = n:"!" (k:[a-z] v:[0-9]*)* / @"a" @"b"', {}, '!a1b'],
  ['abnf', 's = a / "x"\na = "a"', { keep: ['a'] }, 'x'],
  ['abnf', 's = *(a / b) / "x"\na = "a"\nb = "b"', { keep: ['a', 'b'] }, 'aba'],
  ['abnf', 's = l "."\nl = "x" / a / l "," a\na = "a"', { keep: ['l', 'a'], root: 's' }, 'x.'],
  ['abnf', 'l = "x" / a / l "," a\na = "a"', { keep: ['a'] }, 'x,a,a'],
  ['peg', 's = (a / "(" s ")")|.., b|\na = "a"\nb = ","', { nodes: ['a', 'b'] }, 'a,(a)'],
  [
    'ebnf',
    "s ::= ('if' | N | R)+ @terminals N ::= [a-z]+ R ::= N '.' N @pass '#'",
    { nodes: true, skip: /\s/, ignoreCase: true },
    'IF a.b#c',
  ],
  ['ebnf', "s ::= a+ - 'aa'  a ::= 'a'", { keep: ['a'] }, 'aaa'],
];

/** A list of nodes as `rule/option text (children), …`. */
export const outline = (nodes) =>
  nodes
    .map(
      ({ rule, option, text, children }) =>
        `${rule}/${option} ${text}${children.length > 0 ? ` (${outline(children)})` : ''}`,
    )
    .join(', ');
