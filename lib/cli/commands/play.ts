// `sprig play`: serves the playground.

import { Supervisor } from '../evaluator/supervisor.js';
import type { Flags } from '../flags.js';
import { type Draft, draftOf, readDraft } from '../grammar/draft.js';
import { checkGrammarFile } from '../grammar/load-grammar.js';
import { Input } from '../inputs.js';
import { listen } from '../playground/server.js';
import { STARTER_INPUT, STARTERS } from '../playground/starters.js';
import type { Subcommand } from './subcommand.js';

export const play: Subcommand = {
  name: 'play',
  summary: 'try a grammar in a browser, with results as you type',
  grammar: ['[grammar]', 'a module, or a notation file to edit in the page; with none, the page has a small one'],
  files: ['[file]', 'the input to start with; - reads standard input'],
  flags: ['export', 'rule', 'encoding', 'port', 'timeout'],
  examples: ['calc.ts', '', 'uri.abnf --keep host', 'config.ts app.conf --port 4000'],

  async start({ entry, grammar, files: [file], flags, terminal }) {
    if (grammar !== undefined) checkGrammarFile(grammar, flags);
    let draft = grammar === undefined ? starter(flags) : readDraft(grammar, flags);
    const blank = grammar === undefined ? STARTER_INPUT : '';
    const text = file === undefined ? blank : await new Input(file).text(flags.encoding);
    const target = { module: draft ? undefined : grammar, flags: { export: flags.export } };
    const supervisor = new Supervisor(entry, 'playground', grammar, target, flags.timeout ?? 5);
    supervisor.listeners.add(() => {
      try {
        if (grammar !== undefined) draft = readDraft(grammar, flags);
      } catch (thrown) {
        terminal.report(thrown);
      }
    });
    const start = () => ({ grammar, draft, text, rule: flags.rule });
    const url = await listen(flags.port ?? 0, new URL('playground/', entry), supervisor, start);
    terminal.write(`${url}\n`);
    const reloading = grammar === undefined ? '' : 'Saving the grammar reloads it; ';
    terminal.note(`Open that address in a browser. ${reloading}Ctrl+C stops.`);
    return new Promise(() => undefined);
  },
};

function starter(flags: Flags): Draft {
  const { notation = 'peg' } = flags;
  return draftOf(STARTERS[notation].text, notation, flags);
}
