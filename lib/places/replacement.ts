/** A node of a stage's input, and what became of it. */
export class Replacement {
  result: unknown = undefined;
  /** Whether user code made the result. If not, it is a copy of `original` with the `changes`. */
  remade = false;
  /** The next of its holder's changes. */
  next: Replacement | undefined = undefined;
  /** Its index in the trail. */
  index = -1;
  /** In a transform, what is finished in the result (see engine/values/states.ts). */
  state = 0;

  /**
   * @param holder the original that holds this one under `key`; absent at the root
   * @param changes the first of its parts that were replaced
   */
  constructor(
    readonly original: unknown,
    readonly holder: object | undefined,
    readonly key: string | number,
    readonly changes: Replacement | undefined,
  ) {}
}
