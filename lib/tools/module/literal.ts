// A grammar's text enters a module's source only through here.

/** A string literal in printable ASCII that is also safe inside a `<script>` element and a comment. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]|<|(?<=\*)\//g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The key of an object literal. `__proto__` is computed, or it would set the prototype. */
export const keyLiteral = (key: string): string => (key === '__proto__' ? '["__proto__"]' : stringLiteral(key));
