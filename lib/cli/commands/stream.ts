// `sprig stream`: the records of an input of any size.
import type { StreamOptions } from '../../dsl/parser.js';
import { alt, chars, eof, match, seq } from '../../index.js';
import { UsageError } from '../failure.js';
import { selectPart } from '../grammar/select.js';
import { forEachInput, type InputFile } from '../inputs.js';
import { Progress } from '../output/progress.js';
import { FILES, type Job, optionsFor, type Subcommand } from './subcommand.js';

export const stream: Subcommand = {
  name: 'stream',
  summary: 'read records back to back from input of any size, and print them as JSON Lines',
  files: FILES,
  flags: [
    'export',
    'rule',
    'tree',
    'encoding',
    'maxDepth',
    'maxSearchMemory',
    'recover',
    'header',
    'skip',
    'separator',
    'footer',
    'frame',
    'lines',
    'resync',
    'maxRecordLength',
    'watch',
  ],
  examples: [
    'log.ts access.log --recover > requests.jsonl',
    'csv.ts --export row --header header --skip skip data.csv',
    'syslog.abnf --lines --keep HOSTNAME,MSG messages.log',
  ],

  async run(job) {
    const { module, files, flags, terminal } = job;
    if (flags.resync !== undefined && !flags.recover) throw new UsageError('--resync needs --recover');
    if (flags.lines && (flags.frame ?? flags.separator) !== undefined) {
      throw new UsageError('--lines says where records end, so it cannot go with --frame or --separator');
    }
    const parts = (['header', 'skip', 'separator', 'footer', 'frame', 'resync'] as const).flatMap((flag) => {
      const name = flags[flag];
      return name === undefined ? [] : [[flag, selectPart(module, name, `--${flag}`)]];
    });
    const { maxRecordLength } = flags;
    const given: StreamOptions = {
      maxRecordLength,
      overlong: 'report',
      awaitStages: true,
      ...Object.fromEntries(parts),
    };
    const options = flags.lines ? byLines(given) : given;
    await forEachInput(files, terminal, (input) => streamInput(job, input, options));
  },
};

/** The frame takes its line break, so that a record comes as soon as its line has ended. */
function byLines(options: StreamOptions): StreamOptions {
  const lineEnd = alt(chars.newline, eof).ignore();
  const blank = seq(/[ \t]*/, lineEnd);
  const frame = seq(match(/[^\n\r]+/).label('line'), lineEnd);
  return { ...options, frame, skip: options.skip ? alt(blank, options.skip) : blank };
}

async function streamInput(job: Job, input: InputFile, streaming: StreamOptions): Promise<void> {
  const { parser, flags, terminal } = job;
  const options = { ...(await optionsFor(job, input)), ...streaming };
  // The library gives the records the header's value only where they have no other context.
  if (options.header) options.context = undefined;
  const progress = new Progress(terminal, input.name, input.size);
  const onError: StreamOptions['onError'] = ({ error }) => {
    progress.bad++;
    terminal.report(error);
  };
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of input.chunks()) {
      progress.bytes += chunk.length;
      yield chunk;
      // Bad records yield nothing to the loop below, yet their errors need a reader too.
      if (terminal.congested) await terminal.drained();
    }
  }
  try {
    const settings = { ...options, onError: flags.recover ? onError : undefined };
    for await (const record of parser.stream(chunks(), settings)) {
      progress.records++;
      terminal.line(record);
      if (terminal.congested) await terminal.drained();
    }
  } finally {
    progress.end();
  }
  const { bad, records } = progress;
  if (bad > 0) terminal.note(`Bad records: ${bad} of ${bad + records}.`);
}
