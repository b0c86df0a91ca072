// `sprig compile`: the grammar as a standalone module.
import { declarationsFor } from '../../tools/module/declarations.js';
import { toModule } from '../../tools.js';
import { UsageError } from '../failure.js';
import { firstStages } from '../grammar/select.js';
import { writeResult } from '../output/file.js';
import type { Subcommand } from './subcommand.js';

export const compile: Subcommand = {
  name: 'compile',
  summary: 'write the grammar as an ES module that imports nothing, with its declarations',
  flags: ['export', 'rule', 'brief', 'output', 'watch'],
  examples: ['query.ts -o query-parser.js', 'query.ts --brief -o query-parser.js'],

  async run({ parser, grammar, flags: { brief, output }, terminal }) {
    if (output !== undefined && !/\.m?js$/.test(output)) throw new UsageError('--output must end in .js or .mjs');
    const atom = firstStages(parser, 0);
    const options = { errors: brief ? 'brief' : 'full' } as const;
    const source = toModule(atom, options);
    if (output === undefined) terminal.write(source);
    else {
      const declarations = declarationsFor(atom, options);
      writeResult(output, source, grammar);
      writeResult(output.replace(/\.(m?)js$/, '.d.$1ts'), declarations, grammar);
    }
    if (parser.stages.length > 0)
      terminal.note("The module gives the plain tree; the pipeline's stages are not in it.");
  },
};
