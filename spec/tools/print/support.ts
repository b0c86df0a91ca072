import { alt, grammar, lexer, seq } from 'sprig-peg';
import { print } from 'sprig-peg/tools';
import calcPipeline from '../../../examples/calc.js';
import languagePipeline from '../../../examples/language.js';
import { Runner } from '../../../lib/dsl/runner.js';

export { jsonGrammar as json } from '../../../examples/json.js';
export { tomlGrammar as toml } from '../../../examples/toml.js';

export const calc = new Runner(calcPipeline.node);
export const language = new Runner(languagePipeline.node);

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'], keywords: ['if', 'then', 'end', 'return'] });
const { identifier, keyword, symbol } = lex;

/** A language whose layout is free. */
export const script = grammar(
  {
    program: (r) => lex.fully(r.statement.many()),
    statement: (r) =>
      alt(
        seq(keyword('if'), identifier.as('if'), keyword('then'), r.statement.many().as('body'), keyword('end')),
        seq(keyword('return'), identifier.as('return')),
        seq(identifier.as('call'), identifier.sepBy(symbol(',')).between(symbol('('), symbol(')')).as('args')),
        seq(identifier.as('name'), symbol(';')),
        r.statement.many().between(symbol('{'), symbol('}')).as('block'),
      ),
  },
  { root: 'program' },
);

/** What `text` becomes when it is parsed, and printed with no original. */
export const reprinted = (parser, text) => print(parser, parser.parse(text));

/** What `original` becomes when `change` has been applied to its tree. */
export function edited(parser, original, change, options) {
  const tree = parser.parse(original, options);
  change(tree);
  return print(parser, tree, { original });
}
