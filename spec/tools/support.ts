import type { Parser } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';

export type Parse = (input: string | Uint8Array, options?: object) => unknown;

/** The `parse` of a module's source, run in this process. Naming `Function` or `eval` in it would find nothing. */
export function load(source: string): Parse {
  const body = source.replace(/^export function parse/m, 'return function parse');
  return new Function('Function', 'eval', `return (() => {'use strict';${body}})()`)();
}

export const compiled = (parser: Parser): Parse => load(toModule(parser));

/** A value or an error, as data. Going through JSON makes the order of keys count. */
export function outcome(run: () => unknown): object {
  try {
    return { value: JSON.stringify(run()) };
  } catch (error) {
    const { name, message, offset, expected, reasons, incomplete } = error as Record<string, unknown>;
    return { name, message, offset, expected, reasons, incomplete };
  }
}

/** As `outcome`, with only what a brief module's errors have. */
export function briefOutcome(run: () => unknown): object {
  try {
    return { value: JSON.stringify(run()) };
  } catch (error) {
    const { name, offset, line, column, expected, found, reasons } = error as Record<string, unknown>;
    return { name, offset, line, column, expected, found, reasons: (reasons as string[] | undefined)?.toSorted() };
  }
}
