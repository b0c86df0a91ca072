// `sprig trace`: the rules that were tried on each input.
import * as tools from '../../tools.js';
import { findRule } from '../grammar/select.js';
import { forEachInput } from '../inputs.js';
import { FILES, type Subcommand } from './subcommand.js';

export const trace: Subcommand = {
  name: 'trace',
  summary: 'show the rules that were tried on each input, as a tree',
  files: FILES,
  flags: ['export', 'rule', 'encoding', 'only', 'limit', 'watch'],
  examples: ['calc.ts sum.txt', 'json.ts data.json --only object,array --limit 50'],

  async run({ parser, module, files, flags: { encoding, only, limit }, terminal }) {
    for (const name of only ?? []) findRule(parser, name);
    await forEachInput(files, terminal, async (input) => {
      const text = await input.text(encoding);
      const attempts = tools.trace(parser, text, { rules: only, limit, context: await module.context() });
      // The printed trace ends with its error, which belongs on standard error and under the input's name.
      const printed = String(attempts);
      const end = attempts.error ? printed.lastIndexOf(attempts.error.message) : undefined;
      terminal.write(`${printed.slice(0, end).trimEnd()}\n`);
      if (!attempts.success) parser.parse(text, { source: input.name, context: await module.context() });
    });
  },
};
