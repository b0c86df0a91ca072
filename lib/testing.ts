import type { ParseOptions } from './pipeline/options.js';
import type { Input } from './text/decode.js';

export { matchers } from './tools/testing/to-parse.js';

/** The assertions that `matchers` adds. Vitest gets them by itself; extend another runner's interface with this. */
export interface ParserMatchers<Result = void> {
  /**
   * Passes if the atom or pipeline parses all of `input` and, where `tree` is given, gives a value equal to it as
   * `toEqual` has it. A failure shows the parse error or the difference. `options`, such as `context`, are those of
   * `parse`; beside them, a `tree` of `undefined` accepts any value.
   */
  toParse(input: Input, tree?: unknown, options?: ParseOptions): Result;
}

declare global {
  // Vitest's assertions extend this interface. Adding to it imports nothing, so it is harmless without vitest.
  namespace jest {
    // biome-ignore lint/complexity/noBannedTypes: the type parameters must be those of the other declarations
    interface Matchers<R, T = {}> extends ParserMatchers<R> {}
  }
}
