import { expect, test } from 'vitest';
import { partitionPoint } from '../../lib/text/partition-point.js';

test('counts the leading indices for which the test holds, and asks about none outside the range', () => {
  for (let length = 0; length < 10; length++) {
    for (let count = 0; count <= length; count++) {
      const isBefore = (index) => {
        expect(index >= 0 && index < length).toBe(true);
        return index < count;
      };
      expect(partitionPoint(length, isBefore)).toBe(count);
    }
  }
});
