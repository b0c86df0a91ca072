// `sprig parse`: the value of each whole input.
import type { Recovered } from '../../dsl/parser.js';
import { ParseError, type ParseOptions } from '../../index.js';
import { parseDocumentAsync } from '../../tools.js';
import { UsageError } from '../failure.js';
import type { Loaded } from '../grammar/select.js';
import { forEachInput } from '../inputs.js';
import { describeFix } from '../output/fixes.js';
import { FILES, optionsFor, type Subcommand } from './subcommand.js';

export const parse: Subcommand = {
  name: 'parse',
  summary: 'parse each input whole, and print its value as JSON',
  files: FILES,
  flags: ['export', 'rule', 'tree', 'encoding', 'maxDepth', 'maxSearchMemory', 'recover', 'repair', 'watch'],
  examples: ['config.ts app.conf', 'calc.ts --rule sum --tree < sum.txt', 'uri.abnf --nodes host,port address.txt'],

  async run(job) {
    const { parser, flags, terminal } = job;
    if (flags.repair && flags.recover)
      throw new UsageError('--repair guesses what was meant and --recover skips it, so choose one');
    await forEachInput(job.files, terminal, async (input) => {
      const text = await input.text(flags.encoding);
      const options = await optionsFor(job, input, text);
      const { data, errors } = await (flags.recover
        ? parser.recoverAsync(text, options)
        : (flags.repair ? parseAndRepair : parseOnce)(parser, text, options));
      for (const error of errors) {
        terminal.report(error);
        if (error instanceof ParseError && error.fix)
          terminal.note(`Fix: ${describeFix(error.fix, text, error.line)}.`);
      }
      if (errors[0] instanceof ParseError) {
        const advice = adviceOnLines(text, errors[0], (part) => parser.test(part, options));
        if (advice) terminal.note(advice);
      }
      if (data !== undefined || errors.length === 0) await terminal.json(data);
    });
  },
};

async function parseOnce(parser: Loaded, text: string, options: ParseOptions): Promise<Recovered<unknown>> {
  const { data, error } = await parser.safeParseAsync(text, options);
  return { data, errors: error ? [error] : [] };
}

async function parseAndRepair(parser: Loaded, text: string, options: ParseOptions): Promise<Recovered<unknown>> {
  const { value, errors } = await parseDocumentAsync(parser, text, options);
  return { data: value, errors: [...errors] };
}

/** The first line and the next one that is not blank, each with its line break. */
const TWO_LINES = /^([^\r\n]+)(\r?\n)[\r\n]*([^\r\n]+)/;

/** Advice for a refused text whose fault lies in how it is divided into lines. Each claim is tried on the grammar. */
function adviceOnLines(
  text: string,
  { found, offset }: ParseError,
  accepts: (part: string) => boolean,
): string | undefined {
  // `echo` and most editors end a text with a line break that nobody typed.
  if ((found === '\n' || found === '\r') && text.endsWith('\n') && accepts(text.replace(/\r?\n$/, ''))) {
    return 'The grammar accepts this input without its last line break. Use printf, or allow one, as lexer().fully(...) does.';
  }
  const [, first, lineBreak, second] = TWO_LINES.exec(text) ?? [];
  if (second === undefined || offset > first.length + lineBreak.length) return undefined;
  const advice = 'The grammar accepts the first lines one at a time. `sprig stream` reads each as a record';
  if (accepts(first + lineBreak) && accepts(second + lineBreak)) return `${advice}.`;
  if (accepts(first) && accepts(second)) return `${advice}, once the grammar or --skip reads the line break too.`;
  return undefined;
}
