// A grammar's text as TypeScript: strings, RegExps, names and comments. Whatever it holds, it stays text.
import { escapeControls } from '../../text/quote.js';
import type { PatternForm } from '../syntax.js';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function stringLiteral(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  return mark + escapeControls(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark;
}

/** The host's `source` has its slashes and line breaks escaped, and is never empty. */
export function regExpLiteral({ source, flags }: PatternForm | RegExp): string {
  const visible = new RegExp(source, flags).source.replace(/\\?(.)/gsu, (written, character) => {
    const escaped = escapeControls(character);
    return escaped === character ? written : escaped;
  });
  return `/${visible}/${flags}`;
}

/** The key of an object literal. Only as a computed key is `__proto__` a key like any other. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${stringLiteral(name)}]`;
  return IDENTIFIER.test(name) ? name : stringLiteral(name);
}

export const propertyAccess = (name: string): string =>
  IDENTIFIER.test(name) && name !== '__proto__' ? `.${name}` : `[${stringLiteral(name)}]`;

/** A line comment for each line of `text`. None can end early, or be taken for an order to the compiler. */
export function commentLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => line.replaceAll('\t', '  ').trimEnd());
  const [first, ...rest] = lines;
  // The stars that run down the side of a block comment are layout.
  const starred = rest.length > 0 && rest.every((line) => /^ *(?:\*|$)/.test(line));
  const others = starred ? rest.map((line) => line.replace(/^ *\* ?/, '')) : rest;
  const margin = others.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const flush = [first.replace(starred ? /^\*? */ : /^ /, ''), ...others.map((line) => line.slice(margin))];
  const filled = flush.slice(Math.max(flush.findIndex(Boolean), 0), flush.findLastIndex(Boolean) + 1 || 1);
  return filled.map((line) => `// ${escapeControls(line).replace(/@(?=ts-|jsx)/gi, '@ ')}`.trimEnd());
}
