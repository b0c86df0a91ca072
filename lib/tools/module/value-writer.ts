// Writes ops, and all that they hold, as JavaScript that builds them again from the run-time's exports.
import { Facts } from '../../atoms/analysis/facts.js';
import type { CharSet } from '../../atoms/char-set.js';
import type { Run } from '../../engine/match/run.js';
import type { Complain, Complaint, Op, OpOf, Procedure } from '../../engine/ops.js';
import { Layout } from '../../engine/tables.js';
import type { Recipe } from '../../text/recipe.js';
import type { Linker } from './linker.js';
import * as runtime from './runtime.js';

export const isOp = (value: object): value is Op => 'type' in value && 'effects' in value && 'size' in value;
export const isProcedure = (value: object): value is Procedure => 'mark' in value && 'lower' in value;
export const isCharSet = (value: object): value is CharSet => 'ascii' in value && 'wide' in value;

export const recipeOf = (value: unknown): Recipe | undefined => (value as { recipe?: Recipe } | undefined)?.recipe;

/** Is written as this call of an export of the run-time. */
export const call = (factory: unknown, ...args: unknown[]): object => ({ recipe: [factory, ...args] });

/** The value of a field that is assigned only once its holder exists, and so may lead back to the holder. */
export class Later {
  constructor(readonly value: unknown) {}
}

/** Gives what is to be written in the place of an object. */
export type Substitution = (value: object) => object;

/** Keeps what compiled code, and the functions that it calls, read of ops and procedures. */
export const forCompiledCode: Substitution = (value) => {
  if (isProcedure(value)) {
    const { mark, nests, cycle, effects, first } = value;
    return {
      mark: mark < 0 ? undefined : mark,
      cycle,
      effects: mark < 0 ? undefined : effects || undefined,
      first: nests ? first : undefined,
    };
  }
  if (!isOp(value)) return value;
  const { act, rule, once, effects } = value as OpOf<'grow'> & { act?: unknown };
  return { act, rule, once, effects: rule && effects };
};

/** What a terminal or a lookahead says, which is the same for every run. Any other `complain` can be written out. */
export function fixedComplaint(complain: Complain, linker: Linker): Partial<Complaint> | undefined {
  if ('recipe' in complain || linker.nameOf(complain)) return undefined;
  return complain(undefined as unknown as Run, 0, 0) ?? {};
}

class ValueWriter {
  /** They declare the values that are referred to more than once. */
  readonly statements: string[] = [];
  /** How often each object was referred to. */
  readonly uses = new Map<unknown, number>();
  readonly #variables = new Map<unknown, string>();
  readonly #later: [variable: string, field: string, value: unknown][] = [];

  /** @param rehearsal a writer that has written the same values. Without one, every object is taken to be shared. */
  constructor(
    private readonly linker: Linker,
    private readonly dialect: (value: object) => object,
    private readonly rehearsal?: ValueWriter,
  ) {}

  /** An expression for each of `roots`, after which `statements` is complete. */
  writeAll(roots: readonly unknown[]): string[] {
    const expressions = roots.map((root) => this.#write(root));
    for (const [variable, field, value] of this.#later) {
      const expression = this.#write(value);
      this.statements.push(`${variable}.${field}=${expression};\n`);
    }
    return expressions;
  }

  #write(value: unknown): string {
    if (typeof value === 'string') return this.linker.text(value);
    if (typeof value === 'bigint') return value < 0n ? `${value}n` : `0x${value.toString(16)}n`;
    if (value !== Object(value)) return value === undefined ? 'void 0' : String(value);
    this.uses.set(value, (this.uses.get(value) ?? 0) + 1);
    const known = this.linker.nameOf(value) ?? this.#variables.get(value);
    if (known) return known;
    const written = this.dialect(value as object);
    const code = this.#construct(written);
    const later = isProcedure(value as object)
      ? Object.entries(written).filter(([, part]) => part instanceof Later)
      : [];
    if (this.rehearsal?.uses.get(value) === 1 && later.length === 0) return code;
    const variable = `x${this.#variables.size}`;
    this.#variables.set(value, variable);
    this.statements.push(`const ${variable}=${code};\n`);
    for (const [field, part] of later) this.#later.push([variable, field, part.value]);
    return variable;
  }

  #call(callee: unknown, ...args: unknown[]): string {
    const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
    return `${this.#write(callee)}(${given.map((each) => this.#write(each))})`;
  }

  #construct(value: object): string {
    if ('recipe' in value) return this.#call(...(value.recipe as Recipe));
    if (Array.isArray(value)) return `[${value.map((item) => this.#write(item))}]`;
    if (value instanceof Uint8Array) return this.#call(runtime.tableOf, BigInt(`0b${value.toReversed().join('')}`));
    if (value instanceof RegExp) {
      const [, start, rest] = /^(\^?)(.*)$/s.exec(value.source) as string[];
      return `RegExp(${start && '"^"+'}${this.#write(rest)},"${value.flags}")`;
    }
    if (isCharSet(value)) return `new ${this.#call(runtime.CharSet, value.ascii, value.wide, value.units)}`;
    if (value instanceof Layout) return `tables.layouts[${value.id}]`;
    // A left-recursive rule, and its group, matter only by their identity.
    if (value instanceof Facts) return this.#fields({ cycle: value.cycle });
    if (value instanceof Set) return '{}';
    if (Object.getPrototypeOf(value) === Object.prototype) return this.#fields(value);
    throw new Error(`toModule has no recipe for ${String(value).slice(0, 80)}`);
  }

  /** Field names are the library's own, and need no quoting. */
  #fields(object: object): string {
    const fields = Object.entries(object).filter(([, value]) => value !== undefined && !(value instanceof Later));
    return `{${fields.map(([field, value]) => `${field}:${this.#write(value)}`)}}`;
  }
}

/** An expression for each of `values`, and the statements that must come first. They may refer to the module's `tables`. */
export function write(
  values: readonly unknown[],
  linker: Linker,
  dialect: Substitution,
): { statements: string; expressions: string[] } {
  // Both passes have to see the same objects.
  const known = new Map<object, object>();
  const remembering: Substitution = (value) =>
    known.get(value) ?? (known.set(value, dialect(value)).get(value) as object);
  const rehearsal = new ValueWriter(linker, remembering);
  rehearsal.writeAll(values);
  const writer = new ValueWriter(linker, remembering, rehearsal);
  const expressions = writer.writeAll(values);
  return { statements: writer.statements.join(''), expressions };
}
