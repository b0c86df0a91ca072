// What each kind of stage costs, against the plain `grammar.pipe(toAst)` on the expression program.
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import * as ast from '../jobs/expression/ast.js';
import { characters } from '../jobs/expression/grammar.js';
import { inputFile } from '../support/inputs.js';
import { compare, inProcess, peakMemory, SETTLED_HEAP, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';
import * as sprig from '../support/sprig.js';

const { alt, dynamic, grammar, lexer, node, precedence, rest, seq, simple, text, transform } = sprig;
const { token, symbol, fully } = lexer();

const programWith = (end) =>
  grammar({
    program: (r) => fully(seq(r.expression, end).repeat()),
    expression: (r) =>
      precedence(r.operand, [
        { prefix: symbol('-') },
        { right: symbol('^') },
        { left: alt(symbol('*'), symbol('/')) },
        { left: alt(symbol('+'), symbol('-')) },
      ]),
    operand: (r) =>
      alt(
        token(characters.number).as('number'),
        token(characters.name).as('name'),
        seq(symbol('('), r.expression, symbol(')')),
      ),
  });

const semicolon = symbol(';');
const program = programWith(semicolon);

const toAst = transform()
  .rule({ number: text() }, ({ number }) => ast.number(number))
  .rule({ name: text() }, ({ name }) => ast.name(name))
  .rule({ op: '-', right: node() }, ({ right }) => ast.negate(right))
  .rule({ left: node(), op: text(), right: node() }, ({ left, op, right }) => ast.binary(left, op, right));

const withNested = toAst.extend(
  transform().rule({ left: node(), op: text(), right: { type: 'number', value: 0, ...rest() } }, ({ left }) => left),
);

let lines = 0;
const noting = (made, { span }) => {
  lines += span.end.line - span.start.line;
  return made;
};
const withSpans = transform()
  .rule({ number: text() }, ({ number }, ctx) => noting(ast.number(number), ctx))
  .rule({ name: text() }, ({ name }, ctx) => noting(ast.name(name), ctx))
  .rule({ op: '-', right: node() }, ({ right }, ctx) => noting(ast.negate(right), ctx))
  .rule({ left: node(), op: text(), right: node() }, ({ left, op, right }, ctx) =>
    noting(ast.binary(left, op, right), ctx),
  );

const calculate = (op, a, b) => (op === '+' ? a + b : op === '-' ? a - b : op === '*' ? a * b : Math.min(a, b));
const folded = (op, a, b) => ({ type: 'number', value: calculate(op, a, b) });

const constant = (name) => ({ type: 'number', value: simple(name) });
const foldByTransform = transform().rule(
  { type: 'binary', op: text(), left: constant('a'), right: constant('b') },
  ({ op, a, b }) => folded(op, a, b),
);

const foldByRewrite = () =>
  sprig
    .rewrite()
    .rule({ type: 'binary', left: { type: 'number' }, right: { type: 'number' } }, ({ op, left, right }) =>
      folded(op, left.value, right.value),
    );

function foldByHand(expr) {
  if (expr.type === 'negate') return ast.negate(foldByHand(expr.operand));
  if (expr.type !== 'binary') return expr;
  const [left, right] = [foldByHand(expr.left), foldByHand(expr.right)];
  const isConstant = left.type === 'number' && right.type === 'number';
  return isConstant ? folded(expr.op, left.value, right.value) : ast.binary(left, expr.op, right);
}

const inner = z.lazy(() => Expression);
const Expression = z.discriminatedUnion('type', [
  z.object({ type: z.literal('number'), value: z.number() }),
  z.object({ type: z.literal('name'), name: z.string().max(40) }),
  z.object({ type: z.literal('negate'), operand: inner }),
  z.object({ type: z.literal('binary'), op: z.enum([...'+-*/^']), left: inner, right: inner }),
]);
const Program = z.array(Expression);
const BAD_LINE = `1 + ${'x'.repeat(41)};\n`;

const parsing = (parser, options) => (input) => parser.parse(input, options);

function refusing(parser) {
  return (input) => {
    const { error } = parser.safeParse(input);
    if (error.offset !== input.length - BAD_LINE.length + 4) throw error;
  };
}

const PLAIN = 'plain';
const ZOD_ALONE = 'the same, with zod called afterwards and nothing placed';
const ZOD_ISSUE = 'two transforms, then a zod issue on the last line';

const PIPELINES = {
  [PLAIN]: () => parsing(program.pipe(toAst)),
  'one nested pattern in the first transform': () => parsing(program.pipe(withNested)),
  'one `dynamic` in the grammar': () => parsing(programWith(dynamic(() => semicolon)).pipe(toAst)),
  '`ctx.span` read in every handler': () => parsing(program.pipe(withSpans)),
  'a second transform that folds constants': () => parsing(program.pipe(toAst).pipe(foldByTransform)),
  'a `rewrite` that folds constants': () => parsing(program.pipe(toAst).pipe(foldByRewrite())),
  'a recursive function, written by hand, that folds constants': () => {
    const plain = program.pipe(toAst);
    return (input) => plain.parse(input).map(foldByHand);
  },
  '`spans: true`': () => parsing(program.pipe(toAst), { spans: true }),
  [ZOD_ISSUE]: () => refusing(program.pipe(toAst).pipe(foldByTransform).pipe(Program)),
  [ZOD_ALONE]: () => {
    const two = program.pipe(toAst).pipe(foldByTransform);
    return (input) => Program.safeParse(two.parse(input)).error.issues;
  },
};

export function measure(name, file) {
  const input = readFileSync(file, 'utf8') + BAD_LINE;
  const run = PIPELINES[name]();
  run(input);
  const peak = peakMemory();
  return { peak, milliseconds: warmMilliseconds(() => run(input), SETTLED_HEAP), lines };
}

export async function report() {
  const names = Object.keys(PIPELINES);
  const at = async (size, rounds) => {
    const file = await inputFile('expression', size);
    return compare(names, (name) => inProcess(import.meta.url, 'measure', [name, file]), rounds);
  };
  const [small, large] = [await at(1e6, 3), await at(1e7, 1)];
  const against = (all, name, figure) => ratio(all[name][figure] / all[PLAIN][figure]);
  table(
    'Stages on the expression program, against the plain pipeline',
    ['', 'ms at 1 MB', 'time', 'peak memory', 'time at 10 MB', 'peak memory at 10 MB'],
    names.map((name) => [
      name,
      small[name].milliseconds,
      ...[small, large].flatMap((all) => [against(all, name, 'milliseconds'), against(all, name, 'peak')]),
    ]),
  );
}
