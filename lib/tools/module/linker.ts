// Names the run-time's exports for a module's written code, and puts together the parts that this code needs.
import { cached } from '../../text/cached.js';
import { type EmbeddedRuntime, RUNTIME, type RuntimePart } from './embedded-runtime.js';
import { stringLiteral } from './literal.js';
import { packed } from './runtime/long-texts.js';
import * as runtime from './runtime.js';

type Name = keyof typeof runtime;

/** What these parts call only for some grammars. Whoever writes the module asks for it by name if it is needed. */
const ON_DEMAND: Partial<Record<Name, readonly Name[]>> = {
  Interpreter: ['memoOf', 'narrow', 'longer', 'grew'],
  memoOf: ['seedsFor', 'keyOfCaptures'],
  resolve: ['flatten', 'fold'],
  buildTree: ['leafOf'],
  leafOf: ['unquote'],
};

/** A text from this length on, such as a class of all Unicode letters, is written only once. */
const LONG_TEXT = 60;

const variablesIn = ({ code }: RuntimePart): string[] => code.match(/(?<![\w$])_\d+\b/g) ?? [];

export class Linker {
  readonly #embedded: EmbeddedRuntime;
  readonly #names = new Map<unknown, string>(Object.entries(runtime).map(([name, value]) => [value, name]));
  /** By variable. */
  readonly #parts = new Map<string, RuntimePart>();
  /** The exports that the written code names. */
  readonly #named = new Set<string>();
  readonly #texts = new Map<string, string>();

  constructor() {
    if (!RUNTIME) throw new Error('toModule works only in a build of Sprig, which embeds the run-time');
    this.#embedded = RUNTIME;
    for (const part of RUNTIME.parts) for (const name of part.names) this.#parts.set(RUNTIME.variables[name], part);
  }

  get licence(): string {
    return this.#embedded.licence;
  }

  /** The variable of `value` in the module, if the run-time exports it. The module then holds it. */
  nameOf(value: unknown): string | undefined {
    // A node from another loaded copy of the package carries that copy's functions.
    const twin = typeof value === 'function' && !('recipe' in value) ? value.name.replace(/\d+$/, '') : '';
    const name = this.#names.get(value) ?? (Object.hasOwn(runtime, twin) ? twin : undefined);
    if (name) this.#named.add(name);
    return name && this.#embedded.variables[name];
  }

  /** Has every part use `standIn` in the place of an export. */
  replace(exported: unknown, standIn: unknown): void {
    const [name, other] = [exported, standIn].map((each) => this.#names.get(each) as string);
    const { variables } = this.#embedded;
    this.#parts.set(variables[name], { names: [name], code: `${variables[name]}=${variables[other]};` });
  }

  /** An expression for `text`. */
  text(text: string): string {
    if (text.length < LONG_TEXT) return stringLiteral(text);
    return cached(this.#texts, text, () => `text${this.#texts.size}`);
  }

  /** Whether the written code has so far named no export but these. */
  namesOnly(exports: ReadonlySet<unknown>): boolean {
    return [...this.#names].every(([value, name]) => exports.has(value) || !this.#named.has(name));
  }

  /** Whether the module holds an export, as things stand. */
  reaches(exported: unknown): boolean {
    return this.#needed().has(this.#partOf(this.#names.get(exported) as string));
  }

  /** The code that goes ahead of all that was written. */
  runtime(): string {
    const texts = Array.from(this.#texts, ([text, name]) => {
      const steps = packed(text);
      return `const ${name}=${steps ? `${this.nameOf(runtime.unpacked)}(${stringLiteral(steps)})` : stringLiteral(text)};`;
    });
    const parts = [...this.#needed()];
    return [`var ${[...new Set(parts.flatMap(variablesIn))]};`, ...parts.map(({ code }) => code), ...texts].join('\n');
  }

  #partOf(name: string): RuntimePart {
    return this.#parts.get(this.#embedded.variables[name]) as RuntimePart;
  }

  /** Each comes after the parts that it uses, unless these use it in turn. */
  #needed(): Set<RuntimePart> {
    const seen = new Set<RuntimePart>();
    const ordered = new Set<RuntimePart>();
    const visit = (part: RuntimePart): void => {
      if (seen.has(part)) return;
      seen.add(part);
      const optional = part.names.flatMap((name) => ON_DEMAND[name as Name] ?? []).map((name) => this.#partOf(name));
      for (const used of variablesIn(part).map((variable) => this.#parts.get(variable)))
        if (used && !optional.includes(used)) visit(used);
      ordered.add(part);
    };
    for (const name of this.#named) visit(this.#partOf(name));
    return ordered;
  }
}
