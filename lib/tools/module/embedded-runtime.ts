// runtime.ts as minified text. Whatever bundles this file replaces it, by way of scripts/embed-engine.mjs.

/**
 * A stretch of the run-time's code that a module can do without: a top-level declaration, a method, or a `case` of a
 * switch on some `.type`. Names are written `x` for a variable, `.x` for a property and `"x` for a string.
 */
export interface Piece {
  /** It is needed if other code mentions one of these. A piece without names is always needed. */
  readonly names?: readonly string[] | undefined;
  /** The names that its own code mentions, apart from those in the pieces inside it. */
  readonly mentions: readonly string[];
  readonly parts: readonly (string | Piece)[];
}

export interface EmbeddedRuntime {
  /** The licences, as comments. */
  readonly notices: string;
  readonly pieces: readonly Piece[];
  /** The minified name of each export of runtime.ts. */
  readonly exports: Readonly<Record<string, string>>;
}

export const RUNTIME: EmbeddedRuntime | undefined = undefined;
