/** A module's source: `body`, with the usual names imported. */
export const source = (body: string): string => `import { z } from 'zod';
import { alt, any, grammar, lexer, match, node, remainder, seq, str, text, transform } from 'sprig-peg';
${body}
`;

/** `a=1;b=2;` gives `[{ name: 'a', size: 1 }, { name: 'b', size: 2 }]`. Sizes stay below 100. */
export const SETTINGS = source(`
interface Setting { name: string; size: number }
export const tree = grammar({
  settings: (r) => r.setting.recover(';').repeat(),
  setting: (r) => seq(r.name.as('name'), '=', match(/\\d+/).as('digits'), ';'),
  name: () => match(/\\p{L}+/u),
}, { root: 'settings' });
const toSetting = transform<Setting>()
  .rule({ name: text(), digits: text() }, ({ name, digits }) => ({ name, size: Number(digits) }));
export default tree.pipe(toSetting).pipe(z.array(z.object({ name: z.string(), size: z.number().max(99) })));
`);

/** A number on each line. */
export const LINES = source(`
export const title = seq('# ', match(/\\w+/), '\\n').text().pipe((line) => line.slice(2, -1));
export const blank = /\\n+/;
export const stop = '!';
export const line = seq(match(/\\d+/), '\\n');
export const titled = line.pipe((digits, { context }) => [context, Number(digits)]);
export default line.pipe((digits) => Number(digits));
`);

/** `say a;` statements. A pass reports each name that its context lacks, and warns of the name `old`. */
export const NAMES = source(`
import { rewrite } from 'sprig-peg';
export const context = () => new Set(['a', 'old']);
const lex = lexer({ keywords: ['say'], lineComment: '#' });
const statement = seq(lex.keyword('say'), lex.identifier.as('name'), lex.symbol(';'));
const toAst = transform().rule({ name: text() }, ({ name }, { span }) => ({ type: 'say', name, span }));
const resolve = rewrite().rule({ type: 'say' }, (say, ctx) => {
  if (!ctx.context.has(say.name)) ctx.report(say.name + ' is not defined', ctx.spanOf(say, 'name'));
  if (say.name === 'old') ctx.warn('old is deprecated', ctx.spanOf(say, 'name'));
});
export default lex.fully(statement.repeat(1)).pipe(toAst).pipe(resolve);
`);
