// Runs a user's code where its failure is of no interest.
//
/** The result of `action`, or `undefined` if it throws, as a grammar's own callbacks may on made-up text. */
export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
