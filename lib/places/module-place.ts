// How a module from `toModule` tells the library where a record or a list came from. A module that has been written
// has to work with every later version of the library, so this format may only grow at its end.

/** The key of a node's `ModulePlace`. It is not enumerable, so JSON, spreading and `toEqual` do not see it. */
export const MODULE_PLACE: unique symbol = /* @__PURE__ */ Symbol.for('sprig-peg.place');

/** What one call of a module's `parse` has read, the option `source`, and what draws a code frame if the module can. */
export type ModuleInput = readonly [text: string, name: string | undefined, frame?: (offset: number) => string];

/** The four offsets are those of a `Place`. `parts` has the keys of the record, or the indexes of the list. */
export type ModulePlace = [
  from: number,
  to: number,
  outerFrom: number,
  outerTo: number,
  parts?: Readonly<Record<string | number, ModulePlace>>,
  input?: ModuleInput,
];
