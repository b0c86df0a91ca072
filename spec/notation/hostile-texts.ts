// Feeds the readers mutated and oversized text. It runs in a worker whose heap is capped, and posts each outcome.
import { parentPort, workerData } from 'node:worker_threads';
import { SprigError } from '../../lib/index.js';
import { toTypeScript } from '../../lib/notation/convert.js';
import { load } from '../../lib/notation/load.js';
import { dice } from '../support/random.js';

const SAMPLES = [
  [
    'peg',
    'import {x} from "y"\n{ let n }\ns "it" = a:t|1..3, ","| &{ ok } { f() } / @t ![^\\]a-c]i .\nt = $("a"i s?)+ // c',
  ],
  [
    'peg',
    'k:t /a+/i <integer sign> !.\nt <- longest("a", [b-c]{1,2}) / capture(c, `x y`) backref(c) # c\n`x y` <- commit(.)',
  ],
  ['abnf', ' s = 1*3t ["," s] / %x61-63 ; c\n t = *("a" / %s"b") %d97.98\n t =/ DIGIT 0<prose>'],
  ['ebnf', "[1] s ::= (t - 'ab')+ | [^#x20a-c] s? /* c */\n[2] t ::= [ab]* - ([ab]* 'aa' [ab]*) [VC: x]"],
  ['ebnf', 's = 2 * t, [ "," , s ] | { "a" }- (* c *);\nt = ( "a" | "b" ) - "b";'],
  ['ebnf', 's = t [ `,` s ] | { "a" … "c" } .\nt = T+ /* c */ .\nT = [a-b] | "\\n" .'],
  ['ebnf', '<s> ::= <t> | <s>,<t>\n<t> ::= a | b | ... | e'],
  ['abnf', 's = 1#t\nt = "a" #2"b"'],
];
const OPTIONS = [{}, { keep: ['t'] }, { nodes: true }, { nodes: ['t'], skip: / /, tokens: ['t'], ignoreCase: true }];
const PIECES = [
  ...'()[]{}<>"\'`\\/|*+?!&$@:;=-.,#% \n\f\0\u2028\ud800st09',
  ...[
    '__proto__',
    'constructor',
    'then',
    '99999999999999999999',
    '65536',
    '..',
    '<-',
    '::=',
    '/*',
    '\\u{110000}',
    '\\p{x}',
  ],
];

function mutated({ below, pick }, text) {
  let result = text;
  for (let edits = 1 + below(2); edits > 0; edits--) {
    const at = below(result.length);
    const copy = result.slice(below(result.length)).slice(0, below(12));
    result = result.slice(0, at) + pick(['', pick(PIECES), pick(PIECES), copy]) + result.slice(at + below(3));
  }
  return result;
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Each text with what it must come to: a grammar, or a refusal that holds those words. */
function oversized() {
  const everywhere = [
    ['peg', '=', '/'],
    ['peg', '<-', '/'],
    ['abnf', '=', '/'],
    ['ebnf', '::=', '|'],
    ['ebnf', '=', '|'],
  ].flatMap(([notation, is, or]) =>
    [
      [`s ${is} "a"${' '.repeat(600_000)}`, 'characters'],
      [`s ${is} ${'('.repeat(100_000)}`, 'nests'],
      [`s ${is} ${'("a" '.repeat(120)}${')'.repeat(120)}`, 'nests'],
      [`s ${is} ${'("a" '.repeat(90)}${')'.repeat(90)}`, 'grammar'],
      [`s ${is} "${'a'.repeat(3_000)}"`, 'characters in one'],
      [lines(2_001, (index) => `r${index} ${is} "a"`), 'rules'],
      // Written out, this has 2^60 parts.
      [
        `${lines(60, (index) => `r${index} ${is} r${index + 1} r${index + 1} ${or} r${index + 1}`)}\nr60 ${is} "a"`,
        'grammar',
      ],
    ].map((entry) => [notation, ...entry]),
  );
  return [
    ...everywhere,
    ['peg', `s = ${'. '.repeat(30_001)}`, 'expressions'],
    ['peg', `s = "a" ${'{'.repeat(50_000)}`, 'nests'],
    ['peg', `s = ${lines(1_001, (index) => `k${index}:.`)}`, 'labels'],
    ['peg', `s = "a"|${'9'.repeat(400)}|`, 'repetitions'],
    ['peg', `s <- /${'('.repeat(900)}a${')'.repeat(900)}/`, 'grammar'],
    ['peg', `${lines(400, (index) => `r${index} = r${index + 1} "a"`)}\nr400 = "a"`, 'grammar'],
    ['abnf', `${lines(400, (index) => `r${index} = [r${index + 1}] "a"`)}\nr400 = "a"`, 'grammar'],
    ['abnf', 's = 1*99999999999"a"', 'repetitions'],
    ['abnf', `s = ${'65536('.repeat(8)}"a"${')'.repeat(8)}`, 'grammar'],
    ['abnf', `s = ${'*65536('.repeat(8)}"a"${')'.repeat(8)}`, 'repetitions'],
    ['abnf', `s = ${'1*65536('.repeat(8)}"a"${')'.repeat(8)}`, 'grammar'],
    ['abnf', `s = ${'*('.repeat(40)}["a"]${')'.repeat(40)}`, 'grammar'],
    ['abnf', 's = *1000["a"]', 'grammar'],
    ['abnf', `s = ${'65536('.repeat(8)}["a"]${')'.repeat(8)}`, 'repetitions'],
    ['peg', `s = ${'('.repeat(8)}k:"a"?${')|..65536|'.repeat(8)}`, 'repetitions'],
    ['peg', `s = ${'('.repeat(8)}k:"a"?${')|65536|'.repeat(8)}`, 'repetitions'],
    ['peg', `${lines(60, (index) => `r${index} = a:r${index + 1} b:r${index + 1}`)}\nr60 = "a"?`, 'repetitions'],
    ['ebnf', `s ::= "a"${'?'.repeat(50_000)}`, 'nests'],
    ['ebnf', `s ::= "a"${' - "b"'.repeat(5_000)}`, 'nests'],
    ['abnf', `s = ${'1#('.repeat(30)}"a"${')'.repeat(30)}`, 'grammar'],
    ['ebnf', `s = ${'{'.repeat(50_000)}`, 'nests'],
    ['ebnf', 's ::= [a]+ - s', 'differences'],
  ];
}

/** `'grammar'`, or the message of a SprigError. Anything else that is thrown ends the worker. */
function outcomeOf(notation, text, options) {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (error instanceof SprigError) return error.message;
      throw new Error(`${notation} ${JSON.stringify(text.slice(0, 300))}`, { cause: error });
    }
  };
  return attempt(() => {
    const parser = load(text, notation, options);
    for (const input of ['', 'aa', 'ab,a!']) attempt(() => parser.parse(input));
    toTypeScript(text, notation, options);
    return 'grammar';
  });
}

const choices = dice(workerData.seed);
parentPort.postMessage({
  mutated: choices.times(workerData.numRuns, () => {
    const [notation, text] = choices.pick(SAMPLES);
    return outcomeOf(notation, mutated(choices, text), { predicates: 'ignore', ...choices.pick(OPTIONS) });
  }),
  oversized: oversized().map(([notation, text, expected]) => {
    return { about: `${notation} ${text.slice(0, 60)}`, expected, outcome: outcomeOf(notation, text) };
  }),
});
