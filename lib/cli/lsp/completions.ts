// What may be typed at the cursor: the grammar's own offers, and the declared names that fit there.
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { type Declaration, ParseError } from '../../index.js';
import { firstStages } from '../grammar/select.js';
import { kindAmong } from './kinds.js';
import { OpenFile } from './open-file.js';

const MAX_ITEMS = 1000;
/** The most parses that are spent on finding out which sorts of name fit. */
const MAX_TRIALS = 3;

export async function completions(file: OpenFile, { position }: CompletionParams): Promise<CompletionList> {
  const offset = file.offsetAt(position);
  const item = (from: number, newText: string, rest: Omit<CompletionItem, 'label'>): CompletionItem => ({
    label: newText,
    textEdit: { range: file.range(from, offset), newText },
    ...rest,
  });
  const offers = file.doc.complete(offset, { context: await file.language.context() });
  const fixed = offers.flatMap(({ start, text }) =>
    // The protocol lets a completion replace text of the cursor's line alone.
    text === undefined || !text.trim() || start < offset - position.character
      ? []
      : [
          item(start, text, {
            kind: /^\p{ID_Start}/u.test(text) ? CompletionItemKind.Keyword : CompletionItemKind.Operator,
          }),
        ],
  );
  const [from, to] = wordAround(file, offset);
  const names = (await namesThatFit(file, from, to, offset)).map(({ name, kind, detail }) =>
    item(from, name, { kind: kindAmong<CompletionItemKind>(CompletionItemKind, kind), detail: detail ?? kind }),
  );
  const items = [...new Map([...fixed, ...names].map((each) => [each.label, each])).values()];
  return { isIncomplete: items.length > MAX_ITEMS, items: items.slice(0, MAX_ITEMS) };
}

function wordAround(file: OpenFile, offset: number): [from: number, to: number] {
  const [token] = file.tokensBetween(offset - 1, offset);
  if (token?.kind === 'name' && !/\s/.test(token.text)) return [token.span.start.offset, token.span.end.offset];
  const before = /\p{ID_Continue}*$/u.exec(file.text.slice(Math.max(0, offset - 200), offset)) ?? [''];
  const after = /^\p{ID_Continue}*/u.exec(file.text.slice(offset, offset + 200)) ?? [''];
  return [offset - before[0].length, before[0] ? offset + after[0].length : offset];
}

/** Scopes are the stages' own affair, so these are all of the file's names that the grammar takes in place of the word. */
async function namesThatFit(file: OpenFile, from: number, to: number, offset: number): Promise<Declaration[]> {
  const typed = file.text.slice(from, offset).toLowerCase();
  // A grammar may want one sort of name, such as `$x` or a capital, so one of each sort is tried.
  const sortOf = ({ name }: Declaration): string =>
    name
      .slice(0, 1)
      .replace(/\p{Lu}/u, 'A')
      .replace(/[\p{Ll}\p{Lo}_]/u, 'a');
  const candidates = file.doc.declarations.filter(
    ({ name, span }) => name !== '' && span.start.offset !== from && name.toLowerCase().startsWith(typed),
  );
  const samples = new Map(candidates.map((declaration) => [sortOf(declaration), declaration.name]));
  const fitting = new Set<string>();
  for (const [sort, name] of [...samples].slice(0, MAX_TRIALS)) if (await fits(file, from, to, name)) fitting.add(sort);
  return candidates.filter((declaration) => fitting.has(sortOf(declaration)));
}

/** Whether the parse reads `name` there as a name. What follows it may be unfinished. */
async function fits({ language, uri, text }: OpenFile, from: number, to: number, name: string): Promise<boolean> {
  const grammarOnly = { ...language, parser: firstStages(language.parser, 0) };
  const trial = await OpenFile.read(
    grammarOnly,
    uri,
    `${text.slice(0, from)}${name}${from === to ? ' ' : ''}${text.slice(to)}`,
  );
  const end = from + name.length;
  const isRefused = trial.doc.errors.some(
    (error) => error instanceof ParseError && error.offset >= from && error.offset < end,
  );
  return !isRefused && trial.tokensBetween(from, end).every(({ kind }) => kind === 'name');
}
