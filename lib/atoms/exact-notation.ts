// How `String(parser)` spells patterns, names and numbers, so that `fromPeg` reads back exactly the same.
import type { Check, Node, RegExpNode } from './node.js';

/** Whether the flags `s` and `u` make no difference to the pattern. It may say no when they make none. */
const needsNoFlags = (source: string, flags: string): boolean =>
  !flags.includes('i') && !/[^ -~]|[.\\]|\[\^/.test(source.replace(/\\[dswnrt.\\[\]()*+?|{}^$/]/g, ''));

/** A bare class or `.` reads one code point. Any other pattern is a RegExp literal, with each flag that matters. */
export function spellPattern(node: RegExpNode): string {
  const { source } = new RegExp(node.source, node.flags);
  const isWide = node.flags.includes('u');
  if (source === '.' && isWide && node.flags.includes('s')) return source;
  const isClass = /^\[(?:[^\\\]]|\\.)*\]$/.test(source) && !/[iv]/.test(node.flags);
  if (isClass && (isWide || (needsNoFlags(source, node.flags) && !/\\[dsw]-|-\\[dsw]/.test(source)))) return source;
  const flags = needsNoFlags(source, node.flags) ? node.flags.replace(/[su]/g, '') : node.flags;
  // A slash with a space beside it separates two options.
  const padless = source.replace(/\\?(.)/gs, (written, character: string, at: number) => {
    const pads = /\s/.test(character) && (at === 0 || at + written.length === source.length);
    const hex = character.charCodeAt(0).toString(16);
    return !pads ? written : hex.length > 2 ? `\\u${hex}` : `\\x${hex.padStart(2, '0')}`;
  });
  return `/${padless}/${flags}`;
}

/** A name that is no identifier, with `.` or `-` between its words, stands in backquotes. */
export const spellName = (name: string): string =>
  /^[\p{ID_Start}_][\p{ID_Continue}$]*(?:[.-][\p{ID_Continue}$]+)*$/u.test(name)
    ? name
    : `\`${JSON.stringify(name).slice(1, -1).replaceAll('`', '\\`')}\``;

/** The options of an `integer` or a `decimal` that differ from the defaults, each after a space: ` sign base=16`. */
export function spellNumberOptions(number: Node, range?: Extract<Check, { type: 'range' }>): string {
  const body = number.kind === 'yield' ? number.body : number;
  const parts = body.kind === 'seq' ? body.parts : [];
  const digits = parts.find((part) => part.kind === 'repeat')?.body;
  const base = digits?.kind === 'match' ? /^base-(\d+)/.exec(digits.name)?.[1] : undefined;
  return [
    parts[0]?.kind === 'maybe' ? ' sign' : '',
    base ? ` base=${base}` : '',
    range && range.min !== -Infinity ? ` min=${range.min}` : '',
    range && range.max !== Infinity ? ` max=${range.max}` : '',
  ].join('');
}
