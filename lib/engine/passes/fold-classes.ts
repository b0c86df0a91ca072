// Whatever always reads one character becomes one class:  !'"' .  ->  [^"]    'a' / [0-9]  ->  [a0-9]
import { classOf } from '../../atoms/analysis/classes.js';
import type { LoweringPass } from '../lower/lowering.js';

export const foldClasses: LoweringPass = (facts) => {
  const set = facts.children.length > 0 ? classOf(facts) : undefined;
  return set && { kind: 'set', set };
};
