// Where an operator of a `precedence` can stand without brackets. It mirrors the shunting in engine/match/operators.ts.
import type { Fixity } from '../../atoms/node.js';
import { ALONE, type Surroundings } from './template.js';

/** The keys of an operation's record, each with the surroundings of its value; none if it needs brackets here. */
export function fieldsOfOperation(fixity: Fixity, level: number, around: Surroundings): [string, Surroundings][] {
  const { before, after } = around;
  const ends = fixity === 'left' ? level + 1 : level;
  const fields: [string, Surroundings][] = [['op', ALONE]];
  if (fixity !== 'prefix') {
    if (before < ends || (fixity === 'none' && before === level)) return [];
    fields.unshift(['left', { once: false, before, after: ends }]);
  }
  if (fixity !== 'postfix') {
    if (level >= after) return [];
    fields.push(['right', { once: false, before: level, after }]);
  }
  return fields;
}
