// CSV with a header (RFC 4180), to typed rows, whole or streamed. Copy it, and replace `Product` with your own schema.
//
// Columns are found by name, in any order, and others are ignored. Those names also show whether the delimiter is a
// comma, a semicolon, a tab or a pipe. Empty rows are skipped, and space around a cell is dropped unless it is quoted.
import { alt, eof, type StageContext, seq } from 'sprig-peg';
import { z } from 'zod';
import { type Layout, locateCells, toLayout, toRecord } from './csv/columns.js';
import { headerRowFor } from './csv/header.js';
import { dataRow, emptyRow, toText } from './csv/rows.js';

/** Parsers for files with a column for each required key of `schema`, which gets every cell as a string. */
export function csv<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>) {
  const headerRow = headerRowFor(Object.keys(schema.shape));
  const table = seq(headerRow.as('header'), alt(emptyRow, dataRow.except(eof)).repeat().as('rows'));
  return {
    /** A whole file, to an array of rows. */
    file: table
      .pipe(toText)
      .pipe(({ header, rows }, ctx) => {
        const layout = toLayout(schema.shape, header, ctx);
        return rows.map((row) => toRecord(layout, row, ctx));
      })
      .pipe(z.array(schema)),
    /** One row, for `row.stream(chunks, { header, skip, onError, overlong: 'report' })`. A quote left open then costs one row. */
    row: dataRow
      .pipe(toText)
      .pipe((row, ctx: StageContext<Layout>) => locateCells(toRecord(ctx.context, row, ctx), ctx.context, row, ctx))
      .pipe(schema),
    header: headerRow.pipe(toText).pipe((header, ctx) => toLayout(schema.shape, header, ctx)),
    skip: emptyRow,
  };
}

// Cells are checked before they are converted: z.coerce.number() would read an empty cell as 0. Spellings that mean
// different things in different countries, such as 1.234 and 01/02/2024, are refused.
export const Product = z.object({
  sku: z.string().min(1, 'must not be empty'),
  name: z.string().min(1, 'must not be empty'),
  price: z
    .string()
    .regex(/^-?\d+(?:[.,]\d\d?)?$/, 'expected an amount such as 1234.50 or 1234,50, with no grouping or currency')
    .transform((amount) => Number(amount.replace(',', '.'))),
  quantity: z
    .string()
    .regex(/^\d{1,15}(?:\.0)?$/, 'expected a whole number such as 1200, with no grouping')
    .transform(Number),
  added: z.iso.date('expected a date written as YYYY-MM-DD'),
  inStock: z.stringbool({ error: 'expected yes, no, true, false, 1 or 0' }),
});

export const { file, row, header, skip } = csv(Product);

export default file;
