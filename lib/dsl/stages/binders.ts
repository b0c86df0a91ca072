import type { Schema, SchemaOutput } from '../../schema/schema.js';
import { BINDER, type BinderData, restPattern } from '../../transform/pattern.js';
import type { Binder, Optional, Pattern, Rest, TheNode } from './patterns.js';

/** `T`, as a result type. It keeps TypeScript from inferring anything in `T` from where the call stands. */
type Given<T> = [T][T extends unknown ? 0 : never];

/** The one place where a binder's data takes on its public type, which has no counterpart at run time. */
function binder(data: BinderData): never {
  return { [BINDER]: data } as never;
}

/** Matches text, any other primitive, or a value that a rule returned. Without a name, it binds under its key. */
export function simple(): Binder<'simple', undefined, string | null | TheNode>;
export function simple<Name extends string>(name: Name): Binder<'simple', Name, string | null | TheNode>;
/** Matches any value, which `schema` converts, or reports at the capture's span. */
export function simple<Name extends string, S extends Schema>(
  name: Name,
  schema: S,
): Binder<'schema', Name, SchemaOutput<S>>;
export function simple(name?: string, schema?: Schema): Binder {
  return binder({ kind: schema === undefined ? 'simple' : 'schema', name, inner: schema });
}

/** Matches a list of what `simple` matches. */
export function sequence(): Binder<'sequence', undefined, string | null | TheNode>;
export function sequence<Name extends string>(name: Name): Binder<'sequence', Name, string | null | TheNode>;
export function sequence(name?: string): Binder {
  return binder({ kind: 'sequence', name });
}

/** Matches anything, a record that no rule matched included. */
export function subtree(): Binder<'subtree', undefined, unknown>;
export function subtree<Name extends string>(name: Name): Binder<'subtree', Name, unknown>;
export function subtree(name?: string): Binder {
  return binder({ kind: 'subtree', name });
}

/** Matches a string, and binds it as `name` or else under its key: `{ int: text() }` binds `int`. */
export function text(): Binder<'text', undefined, string>;
export function text<Name extends string>(name: Name): Binder<'text', Name, string>;
export function text(name?: string): Binder {
  return binder({ kind: 'text', name });
}

/**
 * Matches whatever a rule of this transform returned, or an instance such as a `Date` from an earlier stage, and binds
 * it under its key. Its type is not checked: `node<Expr>()` names another, and a zod schema checks.
 */
export function node<T = TheNode>(): Binder<'node', undefined, Given<T>>;
/**
 * Matches what `node()` does, and binds it as `name`. To narrow its type, write
 * `node<Expr, 'left'>('left')`: TypeScript infers no name beside a given type, and would let the handler read any.
 */
export function node<T = TheNode, Name extends string = string>(name: Name): Binder<'node', Name, Given<T>>;
export function node(name?: string): Binder {
  return binder({ kind: 'node', name });
}

/** Matches a list of values that rules returned. `nodes<Expr>()` narrows their type, as for `node`. */
export function nodes<T = TheNode>(): Binder<'nodes', undefined, Given<T>>;
/** Matches a list of values that rules returned, and binds it as `name`. Narrow with `nodes<Expr, 'args'>('args')`. */
export function nodes<T = TheNode, Name extends string = string>(name: Name): Binder<'nodes', Name, Given<T>>;
export function nodes(name?: string): Binder {
  return binder({ kind: 'nodes', name });
}

/**
 * Matches a list whose items all match `pattern`, and binds a list of their bindings. If `pattern` is a bare
 * schema or a binder without a name, it binds a list of the values themselves.
 */
export function each<const P extends Pattern>(pattern: P): Binder<'each', undefined, P>;
export function each<Name extends string, const P extends Pattern>(name: Name, pattern: P): Binder<'each', Name, P>;
export function each(...args: unknown[]): Binder {
  return binder({ kind: 'each', name: args.at(-2) as string | undefined, inner: args.at(-1) });
}

/** Also matches a key that is missing or `null`; every name in `pattern` then binds `fallback`, or a copy of a list. */
export function optional<const P extends Pattern>(pattern: P): Optional<P, undefined>;
export function optional<const P extends Pattern, const Fallback>(
  pattern: P,
  fallback: Fallback,
): Optional<P, Fallback>;
export function optional(inner: Pattern, fallback?: unknown): Optional {
  return binder({ kind: 'optional', inner, fallback });
}

/** Spread into a record pattern, allows other keys and binds them as a record: `{ type: 'call', ...rest('others') }`. */
export function rest(): Rest<undefined>;
export function rest<Name extends string>(name: Name): Rest<Name>;
export function rest(name?: string): Rest {
  return restPattern(name) as Rest;
}
