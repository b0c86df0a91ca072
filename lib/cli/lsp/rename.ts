// Renames a declaration and its uses. The new text is parsed first, and must differ in nothing but that name.
import type { Range, RenameParams, TextDocumentPositionParams, WorkspaceEdit } from 'vscode-languageserver';
import type { Span } from '../../index.js';
import { partitionPoint } from '../../text/partition-point.js';
import { quote } from '../../text/quote.js';
import { type Problem, problemsOf } from '../evaluator/problems.js';
import { UsageError } from '../failure.js';
import { type NameRange, nameAt, occurrences, spellingsOf } from './names.js';
import { OpenFile } from './open-file.js';

export function renamable(file: OpenFile, params: TextDocumentPositionParams): Range | undefined {
  const found = nameAt(file, params);
  return found?.exact ? file.range(found.from, found.to) : undefined;
}

export async function rename(file: OpenFile, params: RenameParams): Promise<WorkspaceEdit> {
  const { newName } = params;
  const declaration = nameAt(file, params)?.declaration;
  if (!declaration) throw new UsageError('There is no declared name here.');
  const { name } = declaration;
  const refuse = (reason: string): never => {
    throw new UsageError(`Cannot rename ${quote(name)} to ${quote(newName)}: ${reason}.`);
  };
  const lineOf = (offset: number): number => file.range(offset, offset).start.line + 1;

  const places = [...new Map(spellingsOf(file, declaration).map((place) => [place.from, place])).values()];
  places.sort((a, b) => a.from - b.from);
  const wide = places.find(({ exact }) => !exact);
  if (wide) refuse(`on line ${lineOf(wide.from)} it is not clear which text is the name`);
  const unread = file.tokens.find(({ kind, text }) => kind === 'error' && occurrences(name, text).length > 0);
  if (unread) refuse(`it stands in the syntax error on line ${lineOf(unread.span.start.offset)}`);

  const pieces = places.map(({ from }, index) => file.text.slice(places[index - 1]?.to ?? 0, from) + newName);
  const next = await OpenFile.read(
    file.language,
    file.uri,
    pieces.join('') + file.text.slice(places[places.length - 1].to),
  );
  const moved = moverFor(places, newName.length);

  const known = new Set(errorsOf(file).map(({ kind, range }) => `${kind} ${range && moved(range[0])}`));
  const added = errorsOf(next).find(({ kind, range }) => !known.has(`${kind} ${range?.[0]}`));
  if (added) refuse(added.message.replace(/\.$/, ''));
  if (tokensOf(file, moved) !== tokensOf(next)) refuse('the text would be read differently');
  if (bindingsOf(file, moved) !== bindingsOf(next)) refuse('that would change what a name refers to');
  return { changes: { [file.uri]: places.map(({ from, to }) => ({ range: file.range(from, to), newText: newName })) } };
}

type Mover = (offset: number) => number;
const unmoved: Mover = (offset) => offset;

/** Leads from an offset outside the places, or at an edge of one, to the same point once each is `length` long. */
function moverFor(places: readonly NameRange[], length: number): Mover {
  const shifts = [0];
  for (const { from, to } of places) shifts.push(shifts[shifts.length - 1] + length - (to - from));
  return (offset) => offset + shifts[partitionPoint(places.length, (index) => places[index].to <= offset)];
}

const errorsOf = ({ doc }: OpenFile): Problem[] => doc.errors.flatMap(problemsOf);

const tokensOf = ({ tokens }: OpenFile, moved = unmoved): string =>
  tokens.map(({ kind, span }) => `${kind} ${moved(span.end.offset)}`).join();

function bindingsOf({ doc }: OpenFile, moved = unmoved): string {
  const place = ({ start, end }: Span): string => `${moved(start.offset)}-${moved(end.offset)}`;
  return doc.declarations.map(({ span, uses }) => [span, ...uses].map(place).join()).join(';');
}
