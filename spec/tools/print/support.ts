import { print } from 'sprig-peg/tools';
import calcPipeline from '../../../examples/calc.js';
import languagePipeline from '../../../examples/language.js';
import { Runner } from '../../../lib/dsl/runner.js';

export { jsonGrammar as json } from '../../../examples/json.js';
export { tomlGrammar as toml } from '../../../examples/toml.js';

export const calc = new Runner(calcPipeline.node);
export const language = new Runner(languagePipeline.node);

/** What `text` becomes when it is parsed, and printed with no original. */
export const reprinted = (parser, text) => print(parser, parser.parse(text));

/** What `original` becomes when `change` has been applied to its tree. */
export function edited(parser, original, change) {
  const tree = parser.parse(original);
  change(tree);
  return print(parser, tree, { original });
}
