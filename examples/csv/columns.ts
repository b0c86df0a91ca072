// Which cell of a row belongs to which key of the schema.
import type { StageContext } from 'sprig-peg';
import { z } from 'zod';

interface Row {
  cells: string[];
}

/** How many cells a row has, and which of them belongs to each key that has a column. */
export interface Layout {
  width: number;
  columns: [key: string, index: number][];
}

const simplify = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** "In stock", "in_stock" and "inStock" are the same name. */
export const sameName = (a: string, b: string): boolean => simplify(a) === simplify(b);

/** Whether it is declared optional, or has a default. Trying `undefined` would not do: z.coerce.string() accepts it. */
function isOptional(field: z.core.$ZodType): boolean {
  if (field instanceof z.ZodPipe) return isOptional(field.in);
  if (field instanceof z.ZodNullable || field instanceof z.ZodReadonly || field instanceof z.ZodCatch) {
    return isOptional(field.unwrap());
  }
  return [z.core.$ZodOptional, z.core.$ZodDefault, z.core.$ZodPrefault].some((kind) => field instanceof kind);
}

export function toLayout(shape: z.ZodRawShape, { cells }: Row, ctx: StageContext): Layout {
  const columns: Layout['columns'] = [];
  const missing: string[] = [];
  for (const [key, field] of Object.entries(shape)) {
    const [index, second] = [...cells.keys()].filter((each) => sameName(cells[each], key));
    if (second !== undefined) ctx.fail(`the header has two columns for ${key}`, ctx.spanOf(cells, second));
    if (index !== undefined) columns.push([key, index]);
    else if (!isOptional(field)) missing.push(key);
  }
  if (missing.length > 0) ctx.fail(`the header has no column for ${missing.join(', ')}`, ctx.spanOf(cells));
  return { width: cells.length, columns: columns.sort(([, a], [, b]) => a - b) };
}

export function toRecord({ width, columns }: Layout, { cells }: Row, ctx: StageContext): Record<string, string> {
  if (cells.length !== width) {
    const count = `this row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, but the header has ${width}`;
    const advice = cells.length > width ? '; put quotes around a cell that holds the delimiter' : '';
    ctx.fail(count + advice, ctx.spanOf(cells));
  }
  const record: Record<string, string> = {};
  for (const [key, index] of columns) record[key] = cells[index];
  return record;
}

/** Says which cell each value came from. A streamed row needs this, since its header is no longer at hand. */
export function locateCells<T extends object>(record: T, { columns }: Layout, { cells }: Row, ctx: StageContext): T {
  return ctx.locate(
    record,
    ctx.span,
    Object.fromEntries(columns.map(([key, index]) => [key, ctx.spanOf(cells, index)])),
  );
}
