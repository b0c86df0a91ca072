// `sprig convert`: a grammar in a notation, as TypeScript.
import { toTypeScript } from '../../notation/convert.js';
import { UsageError } from '../failure.js';
import { optionsOf, readDraft } from '../grammar/draft.js';
import { NOTATION_FILES } from '../grammar/load-grammar.js';
import { writeResult } from '../output/file.js';
import type { Subcommand } from './subcommand.js';

export const convert: Subcommand = {
  name: 'convert',
  summary: 'write a Peggy, ABNF or EBNF grammar as TypeScript',
  grammar: ['<grammar>', NOTATION_FILES],
  flags: ['output', 'watch'],
  examples: ['uri.abnf --nodes host,port -o uri.ts', 'cron.peggy'],

  async start({ grammar = '', flags, terminal }) {
    const draft = readDraft(grammar, flags);
    if (!draft) throw new UsageError(`cannot convert ${grammar}: it must be ${NOTATION_FILES}`);
    const source = toTypeScript(draft.text, draft.notation, optionsOf(draft, grammar));
    if (flags.output === undefined) terminal.write(source);
    else writeResult(flags.output, source, grammar);
  },
};
