// Lets `toModule` write out an op that holds a closure. It cannot look inside one, so it writes the call that made it.

/** A function that tools/module/runtime.ts exports, followed by its arguments. */
export type Recipe = readonly [factory: (...args: never[]) => unknown, ...args: unknown[]];

/**
 * `factory(...args)`, marked with that call. The arguments must be data, ops or other values with a recipe.
 * A function that is declared at the top level of its file needs no recipe.
 */
export function withRecipe<Args extends unknown[], Result extends object>(
  factory: (...args: Args) => Result,
  ...args: Args
): Result {
  return Object.assign(factory(...args), { recipe: [factory, ...args] });
}
