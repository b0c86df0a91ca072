// Names the run-time's exports for a module's written code, and puts together the pieces that this code can reach.
import { type EmbeddedRuntime, type Piece, RUNTIME } from './embedded-runtime.js';
import * as runtime from './runtime.js';

/** A line break goes after the first top-level piece that ends beyond this column. */
const LINE = 1000;

/**
 * @param mentions the names that the module's own code mentions
 * @param unreached variables that kept code may mention, but will never read for this grammar
 */
function assemble(pieces: readonly Piece[], mentions: Iterable<string>, unreached: readonly string[]): string {
  const mentioned = new Set(mentions);
  const kept = new Set<Piece>();
  const visit = (piece: Piece): void => {
    if (piece.names && !piece.names.some((name) => mentioned.has(name) && !unreached.includes(name))) return;
    kept.add(piece);
    for (const name of piece.mentions) mentioned.add(name);
    for (const part of piece.parts) if (typeof part !== 'string') visit(part);
  };
  for (let before = -1; kept.size > before; ) {
    before = kept.size;
    pieces.forEach(visit);
  }

  const print = (part: string | Piece): string =>
    typeof part === 'string' ? part : kept.has(part) ? part.parts.map(print).join('') : '';
  const lines = [unreached.length > 0 ? `var ${unreached};` : ''];
  let declares = false;
  for (const code of pieces.map(print).filter(Boolean)) {
    const line = lines.pop() as string;
    if (line.length > LINE) lines.push(line, code);
    else if (declares && code.startsWith('var ')) lines.push(`${line.slice(0, -1)},${code.slice('var '.length)}`);
    else lines.push(line + code);
    declares = code.startsWith('var ');
  }
  return lines.join('\n');
}

export class Linker {
  readonly #embedded: EmbeddedRuntime;
  /** The minified name of each export of runtime.ts. */
  readonly #names: ReadonlyMap<unknown, string>;
  readonly #mentions = new Set<string>();

  constructor() {
    if (!RUNTIME) throw new Error('toModule works only in a build of Sprig, which embeds the run-time');
    const { exports } = RUNTIME;
    this.#embedded = RUNTIME;
    this.#names = new Map(Object.entries(runtime).map(([name, value]) => [value, exports[name]]));
  }

  /** The name of `value` in the module, if the run-time exports it. It then counts as used. */
  nameOf(value: unknown): string | undefined {
    // A node from another loaded copy of the package carries that copy's functions.
    const twin = typeof value === 'function' && !('recipe' in value) ? value.name.replace(/\d+$/, '') : '';
    const name = this.#names.get(value) ?? (Object.hasOwn(runtime, twin) ? this.#embedded.exports[twin] : undefined);
    if (name) this.#mentions.add(name);
    return name;
  }

  uses(exported: unknown): boolean {
    return this.#mentions.has(this.#names.get(exported) as string);
  }

  /** Keeps the cases that handle objects whose `type` is this. */
  mentionType(type: string): void {
    this.#mentions.add(`"${type}`);
  }

  /** Keeps the methods that generated code calls. */
  mentionPropertiesIn(code: string): void {
    for (const [property] of code.matchAll(/\.\w+/g)) this.#mentions.add(property);
  }

  /** The run-time's code, without what has not been mentioned and without the exports in `unreached`. */
  runtime(unreached: readonly unknown[]): string {
    const { notices, pieces } = this.#embedded;
    const names = unreached.map((exported) => this.#names.get(exported) as string);
    return notices + assemble(pieces, this.#mentions, names);
  }
}
