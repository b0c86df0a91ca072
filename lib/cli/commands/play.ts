// `sprig play`: serves the playground.
import { Supervisor } from '../evaluator/supervisor.js';
import { type Flags, NOTATION_FLAGS } from '../flags.js';
import { type Draft, draftOf, readDraft } from '../grammar/draft.js';
import { checkGrammarFile } from '../grammar/load-grammar.js';
import { InputFile } from '../inputs.js';
import { digestOf, SavedDrafts } from '../playground/saved-drafts.js';
import { listen, routesFor } from '../playground/server.js';
import { STARTER_INPUT, STARTERS } from '../playground/starters.js';
import type { Subcommand } from './subcommand.js';

export const play: Subcommand = {
  name: 'play',
  summary: 'try a grammar in a browser, with results as you type',
  grammar: ['[grammar]', 'a module, or a notation file to edit in the page; with none, the page has a small one'],
  files: ['[file]', 'the input to start with; - reads standard input'],
  flags: ['export', 'rule', 'encoding', 'port', 'timeout'],
  examples: ['calc.ts', '', 'uri.abnf --nodes host', 'config.ts app.conf --port 4000'],

  async start({ entry, grammar, files: [file], flags, terminal }) {
    if (grammar !== undefined) checkGrammarFile(grammar, flags);
    let draft = grammar === undefined ? starter(flags) : readDraft(grammar, flags);
    const blank = grammar === undefined ? STARTER_INPUT : '';
    const text = file === undefined ? blank : await new InputFile(file).text(flags.encoding);
    const target = { module: draft ? undefined : grammar, flags: { export: flags.export } };
    const supervisor = new Supervisor(entry, 'playground', grammar, target, flags.timeout ?? 5);
    supervisor.listeners.add(() => {
      try {
        if (grammar !== undefined) draft = readDraft(grammar, flags);
      } catch (thrown) {
        terminal.report(thrown);
      }
    });
    const options = JSON.stringify(Object.fromEntries(NOTATION_FLAGS.map((flag) => [flag, flags[flag]])));
    const given = { input: file && digestOf(text), options: options === '{}' ? undefined : options, rule: flags.rule };
    const start = () => ({
      grammar,
      draft,
      text,
      rule: flags.rule,
      given: { ...given, grammar: grammar && draft?.text },
    });
    const routes = routesFor(new URL('playground/', entry), supervisor, new SavedDrafts(grammar), start);
    const url = await listen(flags.port ?? 0, routes);
    terminal.write(`${url}\n`);
    const reloading = grammar === undefined ? '' : 'Saving the grammar reloads it; ';
    terminal.note(`Open that address in a browser. ${reloading}Ctrl+C stops.`);
    return new Promise(() => undefined);
  },
};

function starter(flags: Flags): Draft {
  const { notation = 'peg' } = flags;
  const { text, keep } = STARTERS[notation];
  return draftOf(text, notation, { ...flags, keep: flags.keep ?? (flags.nodes ? [] : keep) });
}
