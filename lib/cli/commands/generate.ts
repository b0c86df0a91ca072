// `sprig generate`: sample inputs.
import * as tools from '../../tools.js';
import type { Subcommand } from './subcommand.js';

export const generate: Subcommand = {
  name: 'generate',
  summary: 'make sample inputs that the grammar accepts, as a JSON list',
  flags: ['export', 'rule', 'tree', 'seed', 'count', 'watch'],
  examples: ['query.ts --count 5', 'json.ts --rule number --seed 7'],

  run: async ({ parser, module, flags: { seed, count }, terminal }) =>
    terminal.json(tools.generate(parser, { seed, count, context: await module.context() })),
};
