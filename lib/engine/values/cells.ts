import { unquote } from '../../atoms/tokens.js';
import { type Cell, cell, setField } from '../../text/cell.js';
import type { Run } from '../match/run.js';
import type { Tables } from '../tables.js';
import {
  CONSTANT,
  ENTRY,
  JOIN,
  KIND,
  LIST,
  MARK,
  NOP,
  NULL,
  RECORD,
  SHIFT,
  SPAN,
  TEXT,
  TEXT_MARK,
  TEXT_RECORD,
  textFrom,
  textTo,
} from '../tape.js';

/** The value of a CONSTANT, a NULL or an UNQUOTE. */
export function leafValue(code: number, input: string, from: number, to: number, tables: Tables): string | null {
  const kind = code & KIND;
  if (kind === CONSTANT) return tables.texts[code >> SHIFT];
  return kind === NULL ? null : unquote(input.slice(from, to));
}

export function recordOf(keys: readonly string[], values: readonly unknown[], base: number): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  for (let index = 0; index < keys.length; index++) setField(record, keys[index], values[base + index]);
  return record;
}

/**
 * Builds the value with its places. `visit` sees each cell of the tree once, leaves first and left to right, and may
 * replace its value. The pieces of a text are not cells of the tree. Gives the last cell before `top`.
 */
export function buildCells(run: Run, tables: Tables, visit: (cell: Cell, at: number) => void, top = run.top): Cell {
  const { tape, input } = run;
  const stack: Cell[] = [];
  const marks: number[] = [];
  let joining = 0;
  let at = 0;
  const push = (made: Cell): void => {
    if (joining === 0) visit(made, at);
    stack.push(made);
  };
  for (; at < top; at += ENTRY) {
    const code = tape[at];
    const kind = code & KIND;
    const from = tape[at + 1];
    const to = tape[at + 2];
    if (kind === TEXT || kind === TEXT_RECORD) {
      const start = textFrom(code, from);
      const end = textTo(code, to);
      push(cell(input.slice(start, end), start, end));
      widen(stack[stack.length - 1], from, to);
      if (kind === TEXT) continue;
    }
    if (kind === RECORD || kind === TEXT_RECORD) {
      const { keys } = tables.layouts[code >> SHIFT];
      const kids = stack.splice(stack.length - keys.length);
      const start = from < 0 ? kids[0].outerFrom : from;
      push(cell(recordOf(keys, kids.map(valueIn), 0), start, Math.max(start, to), keys, kids));
    } else if (kind === MARK) {
      marks.push(stack.length);
      if (code === TEXT_MARK) joining++;
    } else if (kind === LIST) {
      const kids = stack.splice(marks.pop() as number);
      push(cell(kids.map(valueIn), from, to, undefined, kids));
    } else if (kind === JOIN) {
      joining--;
      const pieces = stack.splice(marks.pop() as number);
      push(cell(pieces.map(valueIn).join(''), from, to));
    } else if (kind === SPAN) widen(stack[stack.length - 1], from, to);
    else if (kind !== NOP) push(cell(leafValue(code, input, from, to, tables), from, to));
  }
  return stack[stack.length - 1];
}

const valueIn = ({ value }: Cell): unknown => value;

function widen(made: Cell, from: number, to: number): void {
  made.outerFrom = from;
  made.outerTo = to;
}
