/** A loaded grammar file. */
export interface GrammarModule {
  /** The path as the user gave it. */
  readonly path: string;
  readonly exports: ReadonlyMap<string, unknown>;
  /** The `context` for one input: the export of that name or, if that is a function, a fresh result of it. */
  context(): Promise<unknown>;
}
