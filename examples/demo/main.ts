// A tour of Sprig: npm start
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { configure } from 'sprig-peg';
import { z } from 'zod';
import calc, { arithmetic, evaluate } from '../calc.js';
import json from '../json.js';
import proto from '../proto.js';

// Asked for by name, the compiler is used or parsing throws.
configure({ engine: 'compiled' });

function show(title: string, value: unknown): void {
  const body = typeof value === 'string' ? value : inspect(value, { depth: null, breakLength: 90, compact: 5 });
  console.log(`${title}\n${body.replace(/^/gm, '  ')}\n`);
}

const LockFile = z.object({
  name: z.string(),
  packages: z.record(z.string(), z.object({ version: z.string() })),
});
const bytes = readFileSync(new URL('../../package-lock.json', import.meta.url));
const { name, packages } = json.pipe(LockFile).parse(bytes, { source: 'package-lock.json' });
show(`package-lock.json (${bytes.length} bytes) through examples/json.ts and a zod schema, on the compiled engine`, {
  name,
  packages: Object.keys(packages).length,
  zod: packages['node_modules/zod'].version,
});

const expression = '2 * (3 + 4)';
const ast = calc.parse(expression);
show(`${expression} as the tree that the grammar of examples/calc.ts gives`, arithmetic.parse(expression));
show(`${expression} as an AST, transformed and validated`, ast);
show(`${expression} evaluated`, evaluate(ast));

const mistyped = '2 * (3 + ) - 4';
show(`${mistyped} is mistyped`, calc.safeParse(mistyped).error?.message);

const schema = 'syntax = "proto3";\nmessage Order {\n  Item item = 1;\n  uint32 count = 1;\n}';
show(
  'examples/proto.ts finds two mistakes in one run',
  proto.safeParse(schema, { source: 'order.proto' }).error?.message,
);
