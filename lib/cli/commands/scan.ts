// `sprig scan`: the matches in free text.
import { forEachInput } from '../inputs.js';
import { FILES, optionsFor, type Subcommand } from './subcommand.js';

export const scan: Subcommand = {
  name: 'scan',
  summary: 'find the matches in free text, and print them as JSON Lines',
  files: FILES,
  flags: ['export', 'rule', 'tree', 'encoding', 'maxDepth', 'maxSearchMemory', 'watch'],
  examples: ['dates.ts notes/*.md', 'json.ts --rule object server.log'],

  run: (job) =>
    forEachInput(job.files, job.terminal, async (input) => {
      const { parser, terminal } = job;
      const source = input.name;
      const text = await input.text(job.flags.encoding);
      for (const { data, span } of parser.scan(text, await optionsFor(job, input, text))) {
        terminal.line({ data: data instanceof Promise ? await data : data, span, source });
        if (terminal.congested) await terminal.drained();
      }
    }),
};
