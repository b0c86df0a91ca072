import { eastAsianWidth } from 'get-east-asian-width';
import { expect, test } from 'vitest';
import { widthOf } from '../../lib/text/width.js';

test("gives Unicode's East Asian Width of every character in the planes that have wide ones", () => {
  const wrong = [];
  for (let code = 0; code <= 0x40000; code++)
    if (widthOf(String.fromCodePoint(code)) !== eastAsianWidth(code)) wrong.push(code.toString(16));
  expect(wrong).toEqual([]);
});
