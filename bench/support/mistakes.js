// Makes one-token mistakes in a text. It finds the tokens by itself, so that no contender's idea of them counts.

const STRING = String.raw`"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const OTHER = String.raw`\d[\w.]*|[\w$]+|[-+*/<>=!&|~]{1,3}|\S`;

/** @param comment a RegExp for the language's comments */
export function tokensOf(text, comment) {
  const pattern = new RegExp(`(${comment?.source ?? '(?!)'})|${STRING}|${OTHER}`, 'g');
  return [...text.matchAll(pattern)].flatMap(({ 0: token, 1: isComment, index }) =>
    isComment ? [] : { from: index, to: index + token.length, text: token },
  );
}

/** An edit that leaves out one of `near`, or adds one of all `tokens` before it, or exchanges the two. */
export function mistake(text, tokens, near, { below, pick }) {
  const { from, to } = pick(near);
  const other = pick(tokens).text;
  const apart = (at, word) => (/\w/.test(text[at] ?? '') && /\w/.test(word) ? ' ' : '');
  const edits = [
    { from, to, text: apart(to, text[from - 1] ?? '') },
    { from, to: from, text: `${apart(from - 1, other[0])}${other} ` },
    { from, to, text: apart(from - 1, other[0]) + other + apart(to, other.at(-1)) },
  ];
  return edits[below(3)];
}

/** `edits` do not overlap. */
export const withEdits = (text, edits) =>
  edits
    .toSorted((a, b) => b.span?.start.offset - a.span?.start.offset || b.from - a.from)
    .reduce(
      (result, { span, from = span.start.offset, to = span.end.offset, text }) =>
        result.slice(0, from) + text + result.slice(to),
      text,
    );

/**
 * `count` mistakes far apart, each of which alone makes `isValid` refuse the text. Each lies in the middle half of its
 * own share of the tokens. Gives nothing if it finds none.
 */
export function mistakesIn(text, tokens, count, isValid, choices) {
  const share = tokens.length / count;
  const edits = [];
  for (let tries = 0; edits.length < count && tries < 50; tries++) {
    const start = edits.length * share;
    const near = count === 1 ? tokens : tokens.slice(start + share / 4, start + share - share / 4);
    const edit = mistake(text, tokens, near, choices);
    if (!isValid(withEdits(text, [edit]))) edits.push(edit);
  }
  return edits.length === count && !isValid(withEdits(text, edits)) ? edits : undefined;
}
