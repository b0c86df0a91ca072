// Puts users' text into messages safely: escaped, cut to length, and copied so that it keeps no input alive.
const UNSEEN = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\u200b\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const QUOTE_LENGTH = 40;

function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Writes as escapes the characters that could drive a terminal, reorder a line or go unseen. */
export function escapeControls(text: string): string {
  return text.replace(UNSEEN, escapeUnit);
}

/** `text`, cut with `…` if it is longer than `length`. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${excerpt(text, 0, length)}…` : text;
}

/** `text` in double quotes for a message: cut if long, with controls and look-alike spaces escaped. */
export function quote(text: string): string {
  const short = shorten(text, QUOTE_LENGTH);
  // Each try of a repair quotes every literal that fails, and most need no escape.
  if (!/[^ !#-[\]-~]/.test(short)) return `"${short}"`;
  return `"${escapeControls(short.replace(/["\\]/g, '\\$&')).replace(/[^\S ]/g, escapeUnit)}"`;
}

/** A copy that does not keep a longer string alive, as V8's slices and concatenations do. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** A detached slice, whose ends move back rather than split a surrogate pair. */
export function excerpt(text: string, from: number, to: number): string {
  const whole = (index: number): number => ((text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index);
  return detach(text.slice(whole(from), whole(to)));
}

/** `a, b or c`, naming at most `limit` and counting the others. */
export function listOf(items: readonly string[], conjunction: string, limit = 8): string {
  const shown = items.length > limit ? [...items.slice(0, limit - 1), `${items.length - limit + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('');
}
