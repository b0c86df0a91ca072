// What passes cost that ask where their nodes are, against the plain parse to an AST.
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import * as lua from '../grammars/lua.js';
import { pipelineFor } from '../support/contenders.js';
import { inputFile, saved } from '../support/inputs.js';
import { compare, inProcess, SETTLED_HEAP, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';
import { luaText } from '../support/sources.js';
import { rewrite } from '../support/sprig.js';

const tagged = (tag, name, fields) => z.object({ [tag]: z.literal(name), ...fields });

function expressionSchema() {
  const inner = z.lazy(() => Expression);
  const Expression = z.discriminatedUnion('type', [
    tagged('type', 'number', { value: z.number() }),
    tagged('type', 'name', { name: z.string() }),
    tagged('type', 'negate', { operand: inner }),
    tagged('type', 'binary', { op: z.string(), left: inner, right: inner }),
  ]);
  return z.array(Expression);
}

function graphqlSchema() {
  const name = z.string().nullable();
  const value = z.lazy(() => Value);
  const args = z.array(z.object({ name, value }));
  const Value = z.discriminatedUnion('kind', [
    tagged('kind', ['Named', 'Variable', 'Float', 'Int', 'String', 'Boolean', 'Null', 'Enum'], { value: name }),
    tagged('kind', ['ListOf', 'NonNull'], { value }),
    tagged('kind', 'List', { value: z.array(value) }),
    tagged('kind', 'Object', { value: args }),
  ]);
  const directives = z.array(z.object({ name, args }));
  const variables = z.array(z.object({ name, type: value, initial: value.nullable(), directives }));
  const selections = z.lazy(() => Selections);
  const Selections = z.array(
    z.discriminatedUnion('kind', [
      tagged('kind', 'Operation', { type: name, name, variables, directives, selections }),
      tagged('kind', 'Fragment', { name, on: name, directives, selections }),
      tagged('kind', 'Field', { alias: name, name, args, directives, selections: selections.nullable() }),
      tagged('kind', 'Spread', { name, directives }),
      tagged('kind', 'Inline', { on: name, directives, selections }),
    ]),
  );
  return Selections;
}

/** For each job, its schema, the nodes that open a scope, and its names. */
const JOBS = {
  lua: { schema: lua.schema, opens: { type: 'block' }, names: { type: 'variable' } },
  expression: { schema: expressionSchema, opens: { type: 'negate' }, names: { type: 'name' } },
  graphql: { schema: graphqlSchema, opens: { kind: 'Operation' }, names: { kind: 'Field' } },
};

const scopePass = ({ opens, names }) =>
  rewrite()
    .scope(() => new Map())
    .enter(opens, () => new Map())
    .rule(names, ({ name }, ctx) => void ctx.scope.set(name, ctx.span));

const withPositions = rewrite().rule({}, (node, ctx) => {
  const { line, column } = ctx.span.start;
  return { line, column, ...node };
});

const PLAIN = 'plain';
export const PIPELINES = {
  [PLAIN]: (plain) => plain,
  'a scope pass that reads `ctx.span` of every name': (plain, job) => plain.pipe(scopePass(job)),
  'a zod schema of the whole AST': (plain, job) => plain.pipe(job.schema()),
  'that schema, then the scope pass': (plain, job) => plain.pipe(job.schema()).pipe(scopePass(job)),
  'a rewrite that copies each node with its line and column': (plain) => plain.pipe(withPositions),
};

export const pipelineOf = async (job, name) =>
  PIPELINES[name](job === 'lua' ? lua.pipeline : await pipelineFor(job), JOBS[job]);

export async function measure(job, name, file) {
  const input = readFileSync(file, 'utf8');
  const pipeline = await pipelineOf(job, name);
  return { milliseconds: warmMilliseconds(() => pipeline.parse(input), SETTLED_HEAP) };
}

export async function report() {
  const names = Object.keys(PIPELINES);
  const source = luaText();
  if (!source) console.log('\nWithout Neovim there is no Lua to read.');
  const jobs = Object.keys(JOBS).filter((job) => job !== 'lua' || source);
  const results = [];
  for (const job of jobs) {
    const file = job === 'lua' ? saved('lua', source) : await inputFile(job, 4e5);
    results.push(compare(names, (name) => inProcess(import.meta.url, 'measure', [job, name, file])));
  }
  table(
    'Passes that ask for places, on 400 kB',
    ['', ...jobs.flatMap((job) => [`${job}, ms`, 'against plain'])],
    names.map((name) => [
      name,
      ...results.flatMap((all) => [all[name].milliseconds, ratio(all[name].milliseconds / all[PLAIN].milliseconds)]),
    ]),
  );
}
