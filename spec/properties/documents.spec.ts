// What holds of the document of any text that a random grammar accepts.
import { commentsOf } from 'sprig-peg';
import { parseDocument, tokens } from 'sprig-peg/tools';
import { expect, it } from 'vitest';
import { expectNesting, leavesOf, objectsIn, partsOf } from '../support/syntax.js';
import { outcome } from '../tools/support.js';
import { forAllGrammars } from './runnable-grammars.js';

const shown = (part) => [part.rule ?? part.kind, part.span.start.offset, part.span.end.offset];

it('a document is lossless, nests, has the value of parse, and gives each comment one owner', () => {
  const counts = { documents: 0, nodes: 0, comments: 0 };
  forAllGrammars(250, (parser, inputs, source) => {
    // The lexer of the random grammars has line comments, and skips no line break.
    for (const input of [...inputs, ...inputs.filter((text) => text.endsWith(' ')).map((text) => `${text}#a`)]) {
      const parsed = outcome(() => parser.parse(input));
      if (parsed.name) continue;
      const [doc, interpreted] = ['compiled', 'interpreted'].map((engine) => parseDocument(parser, input, { engine }));
      expect([JSON.stringify(doc.value), doc.errors]).toEqual([parsed.value, []]);
      expect(partsOf(interpreted.syntax).map(shown)).toEqual(partsOf(doc.syntax).map(shown));
      const leaves = leavesOf(doc.syntax);
      expect(leaves.map(({ text }) => text).join('')).toBe(input);
      // Only a rule that ends in a word makes the two differ.
      const pieces = (all) => all.map(({ kind, text }) => [kind, text]);
      if (!/\br\.\w|rule\(|\.extend\(|from[A-Z]/.test(source))
        expect(pieces(leaves)).toEqual(pieces(tokens(parser, input)));
      expectNesting(doc.syntax);

      const starts = (comments) => comments.map(({ span }) => span.start.offset).sort((a, b) => a - b);
      const comments = starts(leaves.filter(({ kind }) => kind === 'comment'));
      const nodes = objectsIn(doc.value);
      expect(starts(nodes.flatMap((node) => Object.values(doc.commentsOf(node)).flat()))).toEqual(comments);
      expect(comments).toEqual(expect.arrayContaining(starts(nodes.flatMap((node) => commentsOf(node).after))));
      counts.documents++;
      counts.nodes += partsOf(doc.syntax).length - leaves.length - 1;
      counts.comments += comments.length;
    }
  });
  expect(counts.documents).toBeGreaterThan(500);
  expect(counts.nodes).toBeGreaterThan(100);
  expect(counts.comments).toBeGreaterThan(3);
});
