// For the modules whose records get their keys while they parse, as those with optional fields do.
import { layoutOf, type Rare, Tables } from '../../../engine/tables.js';
import { recordOf } from '../../../text/objects.js';
import type { RecordMaker } from './tree.js';

/** Tables in which each layout and text has the number that it had when the module was written. */
export function tablesOf(layouts: readonly (readonly string[])[], texts: readonly string[]): Tables {
  const tables = new Tables();
  for (const keys of layouts) tables.layout(keys);
  tables.texts.push(...texts);
  return tables;
}

export const recordsIn =
  (tables: Tables) =>
  (code: number, rare: Rare | undefined): RecordMaker => {
    const { keys } = layoutOf(code, tables, rare);
    return [keys.length, (values, base) => recordOf(keys, values, base)];
  };
