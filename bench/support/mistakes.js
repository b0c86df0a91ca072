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

/**
 * Whether a tree is unchanged outside the item that `edit` has damaged. The item is the smallest node around the edit
 * that has its lines to itself, but for a separator or a comment after it. Each node outside it must still be there, with
 * its name, its text and its depth. A node is `{ name, from, to, depth }`.
 */
export function isUnchangedOutside(text, edit, before, after) {
  const endOfLines = ({ from, to }) => {
    const tail = /^[ \t]*[,;]?(?=[ \t]*(?:$|#|\/[/*]|--))/m.exec(text.slice(to, to + 80).split('\n')[0]);
    return tail && /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(from - 80, 0), from)) ? to + tail[0].length : -1;
  };
  const around = before.filter(
    (node) => node.from <= edit.from && node.to + 2 >= edit.to && endOfLines(node) >= edit.to,
  );
  const item = around.reduce((a, b) => (b.to - b.from < a.to - a.from ? b : a), { from: 0, to: text.length });
  const shift = edit.text.length - (edit.to - edit.from);
  const keyOf = ({ name, from, to, depth }, by = 0) => `${name} ${from + by} ${to + by} ${depth}`;
  const found = new Set(after.map((node) => keyOf(node)));
  return before.every(
    (node) =>
      node.from === node.to ||
      (node.to <= item.from ? found.has(keyOf(node)) : node.from <= item.to || found.has(keyOf(node, shift))),
  );
}

/** The nodes of a document's syntax tree, as `isUnchangedOutside` takes them. */
export function nodesOf(node, depth = 0, nodes = []) {
  const { start, end } = node.span;
  nodes.push({ name: node.rule, from: start.offset, to: end.offset, depth });
  for (const child of node.children) if (child.children) nodesOf(child, depth + 1, nodes);
  return nodes;
}
