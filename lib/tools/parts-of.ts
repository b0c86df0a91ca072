// Checks the first argument of a tool.
import { isRunner, type Parts } from '../pipeline/parts.js';
import { refuse } from '../text/arguments.js';

/** What the first argument of `tool` is made of. Anything but an atom or a pipeline is a `GrammarError`. */
export function partsOf(parser: unknown, tool: string): Parts {
  return isRunner(parser) ? parser : refuse(`${tool}'s first argument`, 'an atom or a pipeline', parser);
}
