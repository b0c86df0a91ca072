// Prints terms as TypeScript. A call goes on one line if it fits and holds no comment; otherwise each argument has
// a line of its own, with its comments.
import { cached } from '../../text/cached.js';
import { GrammarError } from '../../text/errors.js';
import { type Helper, subterms, type Term } from '../plan/terms.js';
import type { GrammarComment } from '../syntax.js';
import { HELPER_SOURCE } from './helper-source.js';
import { commentLines, propertyAccess, regExpLiteral, stringLiteral } from './literals.js';

export const WIDTH = 120;

const isHelper = (name: string): name is Helper => Object.hasOwn(HELPER_SOURCE, name);

/** The part that shares its first and last line with the term, and so has nowhere to put a comment of its own. */
function hugged(term: Term): Term | undefined {
  if (term.type === 'method') return term.receiver;
  const parts = subterms(term);
  return parts.length === 1 ? parts[0] : undefined;
}

export class TermWriter {
  /** What the printed terms need from `sprig-peg`. */
  readonly imports = new Set<string>();
  readonly helpers = new Set<Helper>();
  /** The comments that follow each term in the grammar's text. */
  readonly comments = new Map<Term, GrammarComment[]>();
  /** How a use of a rule is written. */
  rule = (name: string): string => `r${propertyAccess(name)}`;
  readonly #flat = new Map<Term, string>();

  /** `prefix`, the term and a comma, at `indent`. One short comment follows on the line, and more go above it. */
  line(prefix: string, term: Term, indent: string): string {
    const code = `${indent}${prefix}${this.write(term, indent, indent.length + prefix.length + 1)},`;
    const notes = this.#notesOn(term);
    const trails = notes.length === 1 && !code.includes('\n') && code.length + notes[0].length < WIDTH;
    return trails ? `${code} ${notes[0]}` : [...notes.map((note) => indent + note), code].join('\n');
  }

  /** @param taken how many columns of its line other text takes */
  write(term: Term, indent: string, taken: number): string {
    const flat = this.#onOneLine(term);
    if (taken + flat.length <= WIDTH && !this.#holdsNotes(term)) return flat;
    const inner = `${indent}  `;
    return this.#form(
      term,
      (part) => this.write(part, indent, taken + flat.length - this.#onOneLine(part).length),
      (parts) => {
        const isPlain = parts.every((part) => part.type === 'value' || part.type === 'object') && parts.length < 3;
        const fits = isPlain || (term.type === 'method' && indent.length + this.#joined(parts).length < WIDTH / 2);
        if (fits && !parts.some((part) => this.#hasNotes(part))) return this.#joined(parts);
        return `\n${parts.map((part) => this.line('', part, inner)).join('\n')}\n${indent}`;
      },
    );
  }

  #joined(parts: readonly Term[]): string {
    return parts.map((part) => this.#onOneLine(part)).join(', ');
  }

  #onOneLine(term: Term): string {
    const one = (part: Term): string => this.#onOneLine(part);
    return cached(this.#flat, term, () => this.#form(term, one, (parts) => this.#joined(parts)));
  }

  /** The term, with its `hugged` part written by `one` and any other parts by `several`. */
  #form(term: Term, one: (part: Term) => string, several: (parts: readonly Term[]) => string): string {
    const inside = (parts: readonly Term[]): string => (parts.length === 1 ? one(parts[0]) : several(parts));
    switch (term.type) {
      case 'value':
        if (typeof term.value === 'string') return stringLiteral(term.value);
        return typeof term.value === 'bigint' ? `${term.value}n` : String(term.value);
      case 'pattern':
        return regExpLiteral(term.pattern);
      case 'list':
        return `[${inside(term.items)}]`;
      case 'object': {
        const write = term.fields.length === 1 ? one : (value: Term): string => this.#onOneLine(value);
        return `{ ${term.fields.map(([key, value]) => `${key}: ${write(value)}`).join(', ')} }`;
      }
      case 'rule':
        return this.rule(term.name);
      case 'supplied':
        this.imports.add('fail');
        return `fail(${stringLiteral(`<${term.prose.text}> is not defined`)})`;
      case 'given':
        if (term.skip instanceof RegExp) return regExpLiteral(term.skip);
        throw new GrammarError('only a RegExp can be written out as skip');
      case 'noted':
        return one(term.term);
      case 'lex':
        return 'lex';
      case 'space':
        return "lex.token('')";
      case 'constant':
        this.imports.add(term.name === 'newline' ? 'chars' : term.name);
        return term.name === 'newline' ? 'chars.newline' : term.name;
      case 'call':
        if (isHelper(term.name)) this.helpers.add(term.name);
        else this.imports.add(term.name);
        return term.name === 'entry' ? `${one(term.args[0])}.many(once)` : `${term.name}(${inside(term.args)})`;
      case 'method':
        return `${one(term.receiver)}.${term.name}(${several(term.args)})`;
    }
  }

  /** The comment lines that go with the term's own line. */
  #notesOn(term: Term): string[] {
    const part = hugged(term);
    const texts = [
      ...(term.type === 'supplied' ? [`TODO: define <${term.prose.text}>`] : []),
      ...[...new Set(term.expressions)].flatMap(({ leftOut }) => leftOut ?? []),
      ...(this.comments.get(term) ?? []).map(({ text }) => text),
    ];
    return [...(part ? this.#notesOn(part) : []), ...texts.flatMap(commentLines)];
  }

  #hasNotes(term: Term): boolean {
    const own =
      term.type === 'supplied' || term.expressions?.some(({ leftOut }) => leftOut) || this.comments.get(term)?.length;
    return Boolean(own) || subterms(term).some((part) => this.#hasNotes(part));
  }

  /** Whether a part of it needs a line of its own for its comments. */
  #holdsNotes(term: Term): boolean {
    const part = hugged(term);
    return subterms(term).some((each) => (each === part ? this.#holdsNotes(each) : this.#hasNotes(each)));
  }
}
