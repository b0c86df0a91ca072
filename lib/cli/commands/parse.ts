import type { Parser, Recovered } from '../../dsl/parser.js';
import type { ParseOptions } from '../../pipeline/options.js';
import { ParseError } from '../../text/errors.js';
import { forEachInput } from '../inputs.js';
import { FILES, type Subcommand } from './command.js';

const LAST_BREAK =
  'The grammar accepts this input without its last line break. Use printf, or allow one, as lexer().fully(...) does.';

function parseOnce(parser: Parser, bytes: Buffer, options: ParseOptions): Recovered<unknown> {
  const { data, error } = parser.safeParse(bytes, options);
  return { data, errors: error ? [error] : [] };
}

/** `echo` and most editors end a text with a line break that nobody typed. */
function refusesOnlyLastBreak(parser: Parser, bytes: Buffer, { found }: ParseError, options: ParseOptions): boolean {
  if ((found !== '\n' && found !== '\r') || bytes.at(-1) !== 10) return false;
  return parser.test(bytes.subarray(0, bytes.at(-2) === 13 ? -2 : -1), options);
}

export const parse: Subcommand = {
  name: 'parse',
  summary: 'parse each input whole, and print its value as JSON',
  files: FILES,
  flags: ['export', 'rule', 'tree', 'encoding', 'maxDepth', 'recover', 'watch'],
  examples: ['config.ts app.conf', 'calc.ts --rule sum --tree < sum.txt', 'language.ts draft.txt --recover --watch'],

  run: ({ parser, files, flags: { encoding, maxDepth, recover }, terminal }) =>
    forEachInput(files, terminal, async (input) => {
      const bytes = await input.bytes();
      const options = { source: input.name, encoding, maxDepth };
      const { data, errors } = recover ? parser.parseWithRecovery(bytes, options) : parseOnce(parser, bytes, options);
      for (const error of errors) terminal.report(error);
      if (errors[0] instanceof ParseError && refusesOnlyLastBreak(parser, bytes, errors[0], options))
        terminal.note(LAST_BREAK);
      if (data !== undefined || errors.length === 0) await terminal.json(data);
    }),
};
