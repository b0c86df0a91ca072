// Writes ops, and all that they hold, as JavaScript that builds them again from the run-time's exports.
import { Facts } from '../../atoms/analysis/facts.js';
import { CharSet } from '../../atoms/char-set.js';
import type { Node } from '../../atoms/node.js';
import type { Run } from '../../engine/match/run.js';
import { bodyOf, type Complain, type Op, type Procedure } from '../../engine/ops.js';
import { Layout } from '../../engine/tables.js';
import { made, type Recipe } from '../../text/recipe.js';
import type { Linker } from './linker.js';
import { stringLiteral } from './literal.js';
import * as runtime from './runtime.js';

const isOp = (value: object): value is Op => 'type' in value && 'effects' in value;
const isProcedure = (value: object): value is Procedure => 'mark' in value && 'lower' in value;

/** What the explainer reads of a node. */
function outlineOf(node: Node | undefined): object | undefined {
  if (node?.kind === 'rule') return { kind: node.kind, name: node.name };
  if (node?.kind === 'note') {
    const { note } = node;
    const isBare = note.type === 'suggest' || note.type === 'token' || note.type === 'comment';
    return { kind: node.kind, note: isBare ? { type: note.type } : note };
  }
  return node?.kind === 'check' || node?.kind === 'skip' ? { kind: node.kind } : undefined;
}

class ValueWriter {
  /** They fill the array `shared` with the values that are referred to more than once. */
  readonly statements: string[] = [];
  /** How often each object was referred to. */
  readonly uses = new Map<unknown, number>();
  /** The ops whose `first` the interpreter reads. */
  readonly guarded = new Set<Op>();
  readonly #slots = new Map<unknown, string>();
  readonly #procedures: Procedure[] = [];

  /** @param rehearsal a writer that has written the same values. Without one, every object is taken to be shared. */
  constructor(
    private readonly linker: Linker,
    /** A `dynamic` op in compiled code has the interpreter run it, and so turns this on. */
    public interpreted: boolean,
    private readonly rehearsal?: ValueWriter,
  ) {}

  /** The expression for `root`, after which `statements` is complete. Recursion goes no deeper than one procedure. */
  writeAll(root: unknown): string {
    const expression = this.#write(root);
    for (const procedure of this.#procedures) {
      const body = this.#write(bodyOf(procedure));
      this.statements.push(`${this.#slots.get(procedure)}.body=${body};`);
    }
    return expression;
  }

  #write(value: unknown): string {
    if (typeof value === 'string') return stringLiteral(value);
    if (typeof value === 'bigint') return value < 0n ? `${value}n` : `0x${value.toString(16)}n`;
    if (value !== Object(value)) return String(value);
    this.uses.set(value, (this.uses.get(value) ?? 0) + 1);
    const known = this.linker.nameOf(value) ?? this.#slots.get(value);
    if (known) return known;
    const code = this.#construct(value as object);
    if (this.rehearsal && (this.rehearsal.uses.get(value) ?? 1) === 1 && !isProcedure(value as object)) return code;
    const slot = `shared[${this.#slots.size}]`;
    this.#slots.set(value, slot);
    this.statements.push(`${slot}=${code};`);
    return slot;
  }

  #call(callee: unknown, ...args: unknown[]): string {
    return `${this.#write(callee)}(${args.map((each) => this.#write(each))})`;
  }

  #construct(value: object): string {
    if ('recipe' in value) return this.#call(...(value.recipe as Recipe));
    if (Array.isArray(value)) return `[${value.map((item) => this.#write(item))}]`;
    if (value instanceof Uint8Array) return this.#call(runtime.tableOf, BigInt(`0b${value.toReversed().join('')}`));
    if (value instanceof RegExp) return `RegExp(${stringLiteral(value.source)},"${value.flags}")`;
    if (value instanceof CharSet) return `new ${this.#call(CharSet, value.ascii, value.wide, value.units)}`;
    if (value instanceof Layout) return `tables.layouts[${value.id}]`;
    // A left-recursive rule, and its group, matter only by their identity.
    if (value instanceof Facts) return this.#fields({ cycle: value.cycle });
    if (value instanceof Set) return '{}';
    if (Object.getPrototypeOf(value) !== Object.prototype)
      throw new Error(`toModule has no recipe for ${String(value).slice(0, 80)}`);
    if (isOp(value)) return this.#op(value);
    if (!isProcedure(value)) return this.#fields(value);
    if (this.interpreted) this.#procedures.push(value);
    const { mark, nests, cycle, effects, first } = value;
    return this.#fields({ mark, nests, cycle, effects, first: nests ? first : undefined });
  }

  #op(op: Op): string {
    if (op.type === 'dynamic') this.interpreted = true;
    if (op.type === 'alt') for (const option of op.ops) this.guarded.add(option);
    if (op.type === 'loop') this.guarded.add(op.body);
    const { first, effects, node, table, size, viable, complain, ...rest } = op as Op & {
      viable?: unknown;
      complain?: Complain;
    };
    return this.#fields({
      ...rest,
      first: this.rehearsal?.guarded.has(op) ? first : undefined,
      effects: effects || undefined,
      node: outlineOf(node),
      complain: this.interpreted && complain ? this.#writable(complain) : undefined,
    });
  }

  /** A complaint with no name and no recipe is a terminal's or a lookahead's, and the same for every run. */
  #writable(complain: Complain): Complain | undefined {
    if ('recipe' in complain || this.linker.nameOf(complain)) return complain;
    const complaint = complain(undefined as unknown as Run, 0, 0);
    if (!complaint) return undefined;
    const { expected, reason } = complaint;
    return reason === undefined ? made(runtime.complaining, expected) : made(runtime.complaining, expected, reason);
  }

  /** Field names are the library's own, and need no quoting. */
  #fields(object: object): string {
    if ('type' in object) this.linker.mentionType(String(object.type));
    const fields = Object.entries(object).filter(([, value]) => value !== undefined);
    return `{${fields.map(([field, value]) => `${field}:${this.#write(value)}`)}}`;
  }
}

/**
 * An arrow function that makes `value`. It may refer to the module's `tables`.
 *
 * @param interpreted whether its ops are for the interpreter, which needs the bodies of procedures
 */
export function maker(value: unknown, linker: Linker, interpreted: boolean): string {
  const rehearsal = new ValueWriter(linker, interpreted);
  rehearsal.writeAll(value);
  const writer = new ValueWriter(linker, rehearsal.interpreted, rehearsal);
  const expression = writer.writeAll(value);
  return `(shared=[])=>{\n${writer.statements.join('\n')}\nreturn ${expression}}`;
}
