// Ops that test the text that their body matched.

import { UNSURE } from '../../atoms/analysis/effects.js';
import type { Check, NodeOf, ParseView } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { made } from '../../text/recipe.js';
import { capturesOf } from '../match/captures.js';
import type { Run } from '../match/run.js';
import { type Act, type Complain, DECISIVE, type Op, op } from '../ops.js';

export const textOf = (run: Run, from: number, to: number): string => run.input.slice(from, run.trim(from, to));

/** Exact however many digits there are, and linear: past 1,100 of them it is beyond every finite number. */
function integerOf(text: string, base: number, roomFor: number): number | bigint {
  const rough = Number.parseInt(text, base);
  const digits = text.replace(/^[+-]?0*/, '');
  if (Number.isSafeInteger(rough) || digits.length > roomFor) return rough;
  let value = 0n;
  for (const digit of digits) value = value * BigInt(base) + BigInt(Number.parseInt(digit, base));
  return rough < 0 ? -value : value;
}

const viewOf = (run: Run): ParseView => ({ captures: capturesOf(run.captures), context: run.context });

function testFor(check: Check): (text: string, run: Run) => boolean {
  switch (check.type) {
    case 'where':
      return (text, run) => check.test(text, viewOf(run));
    case 'range': {
      const roomFor = Math.max(1100, 4 * `${check.min}${check.max}`.length);
      return (text) => {
        const value = integerOf(text, check.base, roomFor);
        return value >= check.min && value <= check.max;
      };
    }
    case 'unreserved': {
      const fold = (text: string): string => (check.ignoreCase ? text.toUpperCase().toLowerCase() : text);
      const words = new Set(check.words.map(fold));
      return (text) => !words.has(fold(text));
    }
    case 'longer':
      return (text) => text.length > check.length;
    case 'unclosed':
      return () => false;
  }
}

function reasonFor(check: Check, run: Run, from: number, text: string): string | undefined {
  switch (check.type) {
    case 'where':
      return typeof check.message === 'function' ? String(check.message(text, viewOf(run))) : check.message;
    case 'range': {
      const { min, max } = check;
      const range =
        min === -Infinity ? `at most ${max}` : max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
      return `${quote(text)} is out of range: it must be ${range}`;
    }
    case 'unreserved':
      return `${quote(text)} is a keyword`;
    case 'unclosed': {
      const { line, column } = run.source.position(from);
      return `unclosed ${check.what}, opened at line ${line}, column ${column}`;
    }
    default:
      return undefined;
  }
}

export function checking(check: Check): Act {
  const holds = testFor(check);
  // An attempt that has run out of input is going to be repeated, so its cut-off text is not shown to user code.
  return (run, from, to) => (!(run.partial && run.hitEnd) && holds(textOf(run, from, to), run) ? to : -1);
}

/**
 * A refusal is shown at the start of the text, but ranks as a failure at its end. There are two exceptions: a keyword
 * is no progress towards an identifier, and nothing outranks a string or comment that was never closed.
 */
export const complainingOfCheck =
  (check: Check): Complain =>
  (run, from, to) => ({
    rank: check.type === 'unreserved' ? from : check.type === 'unclosed' ? to + DECISIVE : run.trim(from, to),
    place: from,
    reason: reasonFor(check, run, from, textOf(run, from, to)),
  });

export const checked = (node: NodeOf<'check'>, body: Op): Op =>
  op(
    { type: 'act', node, body, act: made(checking, node.check), complain: made(complainingOfCheck, node.check) },
    UNSURE,
  );
