// What the specs of repair share.

/** `text` with the fixes of `errors` applied. */
export const fixed = (text, errors) =>
  errors
    .flatMap(({ fix }) => fix ?? [])
    .sort((a, b) => b.span.start.offset - a.span.start.offset)
    .reduce(
      (result, { span, text }) => result.slice(0, span.start.offset) + text + result.slice(span.end.offset),
      text,
    );
