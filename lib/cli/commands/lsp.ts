// `sprig lsp`: a language server on standard input and output.
import { Supervisor } from '../evaluator/supervisor.js';
import { checkGrammarFile } from '../grammar/load-grammar.js';
import type { Subcommand } from './subcommand.js';

export const lsp: Subcommand = {
  name: 'lsp',
  summary: 'serve an editor, by the Language Server Protocol',
  flags: ['export', 'rule', 'maxDepth', 'maxSearchMemory', 'timeout', 'stdio'],
  examples: ['config.ts', 'language.ts --export checked', 'query.abnf'],

  async start({ entry, grammar, flags }) {
    checkGrammarFile(grammar as string, flags);
    const supervisor = new Supervisor(entry, 'lsp', grammar, { module: grammar, flags }, flags.timeout ?? 5);
    // No other subcommand pays for loading the protocol's library.
    const { serveEditor } = await import('../lsp/server.js');
    serveEditor(supervisor);
    return new Promise(() => undefined);
  },
};
