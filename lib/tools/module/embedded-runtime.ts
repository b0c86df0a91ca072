// runtime.ts as minified text. Whatever bundles this file replaces it, by way of scripts/build/module-runtime.mjs.

export interface RuntimePart {
  /** The exports of runtime.ts whose variables it assigns. */
  readonly names: readonly string[];
  /** One statement. */
  readonly code: string;
}

export interface EmbeddedRuntime {
  readonly licence: string;
  /** The variable of each export of runtime.ts: `_` and a number. */
  readonly variables: Readonly<Record<string, string>>;
  readonly parts: readonly RuntimePart[];
}

export const RUNTIME: EmbeddedRuntime | undefined = undefined;
