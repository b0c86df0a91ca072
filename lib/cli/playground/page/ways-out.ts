// Takes a draft out of the page: as a file, as TypeScript, or as the call or the command that reads it.
import type { Draft } from '../../grammar/draft.js';
import type { Question } from '../protocol.js';
import { ask } from './client.js';
import { byId } from './dom.js';
import { showNotice } from './panels.js';

const CALLS = { peg: 'fromPeg', abnf: 'fromAbnf', ebnf: 'fromEbnf' };
const ENDINGS = { peg: 'peggy', abnf: 'abnf', ebnf: 'ebnf' };

function callFor(draft: Draft, file: string): string {
  const { notation, root, nodes, keep, tokens, dialect, utf8, skipSpace, ignoreCase, ignorePredicates } = draft;
  const data = {
    root,
    nodes,
    keep: keep?.length ? keep : undefined,
    dialect,
    utf8,
    ignoreCase,
    predicates: ignorePredicates && 'ignore',
  };
  const options = Object.entries(data).flatMap(([name, value]) => (value ? `${name}: ${JSON.stringify(value)}` : []));
  if (skipSpace) options.push('skip: /\\s/');
  if (tokens)
    options.push(
      `tokens: ${typeof tokens === 'string' ? `new RegExp(${JSON.stringify(tokens)}, 'u')` : JSON.stringify(tokens)}`,
    );
  return `import { readFileSync } from 'node:fs';
import { ${CALLS[notation]} } from 'sprig-peg/notation';

const parser = ${CALLS[notation]}(readFileSync(${JSON.stringify(file)}, 'utf8')${options.length > 0 ? `, { ${options.join(', ')} }` : ''});
`;
}

/** As one word of a POSIX shell. */
const word = (text: string): string => (/^[\w.,/=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

function commandFor({ text, notation, tokens, ...rest }: Draft, file: string): string {
  const named = file.endsWith(`.${ENDINGS[notation]}`) ? {} : { notation };
  const flags = Object.entries({
    ...named,
    ...rest,
    tokens: typeof tokens === 'string' ? `/${tokens}/` : tokens,
  }).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? flag : value && String(value) ? `${flag}=${value}` : [];
  });
  return ['npx', 'sprig', 'parse', file.replace(/^-/, './-'), ...flags].map(word).join(' ');
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copy(text: string): Promise<void> {
  const isCopied = await navigator.clipboard.writeText(text).then(
    () => true,
    () => false,
  );
  showNotice(`${isCopied ? 'Copied' : 'Copy this'}:\n${text.trimEnd()}`);
}

/** `grammar` is the path of the draft's file, if it has one. */
export function setUpWaysOut(subject: () => Question<'run'>, grammar: string | undefined): void {
  const on = (id: string, act: (draft: Draft, file: string) => unknown): void =>
    byId(id).addEventListener('click', () => {
      const { draft, rule } = subject();
      if (draft) act({ ...draft, root: rule ?? draft.root }, grammar ?? `grammar.${ENDINGS[draft.notation]}`);
    });
  const nameOf = (file: string): string => file.replace(/.*[\\/]/, '');
  on('save-grammar', ({ text }, file) => download(nameOf(file), text));
  on('save-typescript', async (draft, file) => {
    const reply = await ask('convert', { draft });
    if (reply.failure === undefined) download(`${nameOf(file).replace(/\.\w+$/, '')}.ts`, reply.answer);
    else showNotice(`The grammar cannot be converted: ${reply.mistake?.message ?? reply.failure}`);
  });
  on('copy-call', (draft, file) => copy(callFor(draft, file)));
  on('copy-command', (draft, file) => copy(commandFor(draft, file)));
}
