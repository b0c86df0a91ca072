// `sprig diagram`: the grammar as a page of railroad diagrams.
import * as tools from '../../tools.js';
import { writeResult } from '../output/file.js';
import type { Subcommand } from './subcommand.js';

export const diagram: Subcommand = {
  name: 'diagram',
  summary: 'draw railroad diagrams, as one HTML page',
  flags: ['export', 'rule', 'output', 'watch'],
  examples: ['query.ts -o query.html'],

  async run({ parser, grammar, flags: { output }, terminal }) {
    const page = tools.diagram(parser);
    if (output === undefined) terminal.write(page);
    else writeResult(output, page, grammar);
  },
};
