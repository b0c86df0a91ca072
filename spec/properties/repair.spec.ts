// What holds of the document of any text that a random grammar refuses.
import { ParseError, spanOf } from 'sprig-peg';
import { parseDocument } from 'sprig-peg/tools';
import { expect, it } from 'vitest';
import { fixed } from '../support/repair.js';
import { expectNesting, leavesOf, objectsIn } from '../support/syntax.js';
import { outcome } from '../tools/support.js';
import { forAllGrammars } from './runnable-grammars.js';

const shown = ({ errors }) => errors.map(({ message, fix }) => ({ message, fix }));

it('the fixes give an accepted text with the value of the document, whose tree joins up to the real text', () => {
  const counts = { valid: 0, repairable: 0, repaired: 0, several: 0 };
  forAllGrammars(120, (parser, inputs) => {
    const canMatch = inputs.some((input) => outcome(() => parser.test(input)).value === 'true');
    for (const input of [...inputs.slice(0, 4), `${inputs[4]}?${inputs[5]}`, `?${inputs[6]}?`]) {
      const parsed = outcome(() => parser.parse(input));
      if (parsed.name && parsed.name !== 'ParseError') continue;
      let doc;
      const { name } = outcome(() => {
        doc = parseDocument(parser, input, { engine: 'compiled' });
      });
      // A key that is given twice is a mistake of the grammar, which shows only in a text that it accepts.
      if (name === 'GrammarError') continue;
      const leaves = leavesOf(doc.syntax);
      expect(leaves.map(({ text }) => text).join('')).toBe(input);
      if (!parsed.name) {
        expect([doc.errors, leaves.filter(({ kind, missing }) => missing || kind === 'error')]).toEqual([[], []]);
        counts.valid++;
        continue;
      }
      expect(shown(parseDocument(parser, input, { engine: 'interpreted' }))).toEqual(shown(doc));
      const errors = doc.errors.filter((error) => error instanceof ParseError);
      expect(errors[0].offset).toBe(parser.safeParse(input).error.offset);
      counts.repairable += Number(canMatch);
      if (!errors[0].fix) {
        expect(doc.value).toBeUndefined();
        continue;
      }
      const mended = fixed(input, errors);
      expect(parser.test(mended)).toBe(true);
      expect(JSON.stringify(doc.value)).toBe(outcome(() => parser.parse(mended)).value);
      expectNesting(doc.syntax);
      for (const { text, missing } of leaves) expect(missing).toBe(text ? undefined : true);
      for (const node of objectsIn(doc.value)) expect(spanOf(node)?.end.offset ?? 0).toBeLessThanOrEqual(input.length);
      counts.repaired += Number(canMatch);
      counts.several += Number(errors.length > 1);
    }
  });
  expect(counts.valid).toBeGreaterThan(100);
  expect(counts.repairable).toBeGreaterThan(100);
  expect(counts.repaired / counts.repairable).toBeGreaterThan(0.95);
  expect(counts.several).toBeGreaterThan(3);
});
