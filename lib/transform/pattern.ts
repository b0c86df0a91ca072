// Checks a pattern as the user wrote it, and copies it into plain data.
import { isRegExp } from '../text/arguments.js';
import { isBranded, isSchemaObject, PARSER } from '../text/brands.js';
import { GrammarError } from '../text/errors.js';
import { isObject, isRecord } from '../text/objects.js';

/** A pattern as plain data, for the matcher and for tools. A `name` of `''` stands for the whole item of an `each`. */
export type PatternData =
  | RecordPattern
  | OptionalPattern
  | { kind: 'list'; items: readonly PatternData[] }
  | { kind: 'each'; name: string; item: CompiledPattern }
  | { kind: 'equal'; value: unknown }
  | { kind: 'regexp'; regexp: RegExp }
  | { kind: 'schema'; name: string; schema: object }
  | { kind: BinderKind; name: string };

type BinderKind = 'simple' | 'sequence' | 'subtree' | 'text' | 'node' | 'nodes';

export interface RecordPattern {
  kind: 'record';
  keys: readonly string[];
  /** In the order of `keys`. */
  fields: readonly PatternData[];
  /** Whether other keys are allowed. */
  rest: boolean;
}

export interface OptionalPattern {
  kind: 'optional';
  inner: PatternData;
  fallback: unknown;
}

/** One binding of a pattern. A `record` pattern here binds its other keys. */
export interface Capture {
  name: string;
  pattern: PatternData;
  /** The keys and indexes that lead to it, and each `optional` on the way. */
  path: readonly (string | number | OptionalPattern)[];
  /** The keys and indexes alone. */
  keys: readonly (string | number)[];
}

/** A pattern with the names that it binds. Each item of an `each` has names of its own. */
export interface CompiledPattern {
  pattern: PatternData;
  captures: readonly Capture[];
  /** The pairs of captures that share a name, and so must be equal. */
  repeats: readonly (readonly [Capture, Capture])[];
}

/** What the functions of `binders.ts` return, before their place in a pattern gives the unnamed ones a name. */
export interface BinderData {
  kind: BinderKind | 'schema' | 'each' | 'optional' | 'rest';
  name?: string | undefined;
  inner?: unknown;
  fallback?: unknown;
}

export const BINDER = Symbol.for('sprig-peg.binder');

/** Marks what `rest` returned, until it is spread. */
const UNSPREAD = Symbol.for('sprig-peg.rest');

export const restPattern = (name: string | undefined): object =>
  Object.defineProperty({ '...': { [BINDER]: { kind: 'rest', name } } }, UNSPREAD, { value: true });

function refuseUnspread(part: unknown): unknown {
  if (!isBranded(part, UNSPREAD)) return part;
  throw new GrammarError('rest() must be spread into a record pattern, as in { key: text(), ...rest() }');
}

function binderIn(value: unknown): BinderData | undefined {
  return (value as { [BINDER]?: BinderData } | null | undefined)?.[BINDER];
}

/**
 * @param ownName names a bare binder at the top of the pattern
 * @param open whether each record in it allows other keys
 */
export function compilePattern(written: unknown, ownName?: string, open = false): CompiledPattern {
  const captures: Capture[] = [];
  const capture = (name: string, pattern: PatternData, path: Capture['path']): unknown =>
    captures.push({ name, pattern, path, keys: path.filter((step) => typeof step !== 'object') });

  function compile(part: unknown, key: string | undefined, path: Capture['path']): PatternData {
    // A bare atom is far likelier a slip for a binder than meant as a schema, which `simple(name, parser)` still allows.
    const isSchema = isSchemaObject(part) && !isBranded(part, PARSER);
    const binder: BinderData | undefined = isSchema ? { kind: 'schema', inner: part } : binderIn(part);
    if (binder) return compileBinder(binder, key, path);
    if (isRegExp(part)) return { kind: 'regexp', regexp: new RegExp(part, part.flags.replace('g', '')) };
    if (Array.isArray(part)) {
      return {
        kind: 'list',
        items: part.map((item, index) => compile(refuseUnspread(item), undefined, [...path, index])),
      };
    }
    if (isRecord(part)) {
      const rest = binderIn(part['...']);
      const keys = Object.keys(part).filter((each) => each !== '...' || rest?.kind !== 'rest');
      const fields = keys.map((each) => compile(refuseUnspread(part[each]), each, [...path, each]));
      const pattern: PatternData = { kind: 'record', keys, fields, rest: open || rest?.kind === 'rest' };
      if (rest?.kind === 'rest' && rest.name !== undefined) capture(rest.name, pattern, path);
      return pattern;
    }
    if (part !== undefined && !isObject(part)) return { kind: 'equal', value: part };
    const other = isBranded(part, PARSER) ? 'an atom; bind what it captured with text() or node()' : 'this value';
    const what = typeof part === 'function' ? 'a function; call binders, as in text()' : other;
    throw new GrammarError(`a pattern cannot hold ${what}${key ? ` (at the key ${key})` : ''}`);
  }

  function compileBinder(binder: BinderData, key: string | undefined, path: Capture['path']): PatternData {
    const { kind, name = key, inner, fallback } = binder;
    if (kind === 'optional') {
      const optional = { kind, fallback } as OptionalPattern;
      optional.inner = compile(inner, key, [...path, optional]);
      return optional;
    }
    if (typeof name !== 'string' || kind === 'rest') {
      const example = kind === 'schema' ? "simple('x', schema)" : `${kind}('x')`;
      throw new GrammarError(`a binder needs a name, as in ${example}, or a record's key to bind under`);
    }
    let pattern: PatternData;
    if (kind === 'each') pattern = { kind, name, item: compilePattern(inner, '', open) };
    else if (kind !== 'schema') pattern = { kind, name };
    else if (isSchemaObject(inner)) pattern = { kind, name, schema: inner };
    else throw new GrammarError('the second argument of simple must be a zod schema or another Standard Schema');
    capture(name, pattern, path);
    return pattern;
  }

  const pattern = compile(written, ownName, []);
  const repeats = captures.flatMap((later) => {
    const first = captures.find(({ name }) => name === later.name) as Capture;
    return first === later || open ? [] : [[first, later] as const];
  });
  return { pattern, captures, repeats };
}

/** `pattern` without any `optional` around it. */
export function corePattern(pattern: PatternData): PatternData {
  return pattern.kind === 'optional' ? corePattern(pattern.inner) : pattern;
}

/** A pattern's outline for messages, such as `{ left: node, op: "+", right: node }`. */
export function showPattern(pattern: PatternData): string {
  switch (pattern.kind) {
    case 'record': {
      const fields = pattern.fields.map((field, index) => `${pattern.keys[index]}: ${showPattern(field)}`);
      return `{ ${[...fields, ...(pattern.rest ? ['...'] : [])].join(', ')} }`;
    }
    case 'list':
      return `[${pattern.items.map(showPattern).join(', ')}]`;
    case 'each':
      return `each(${showPattern(pattern.item.pattern)})`;
    case 'optional':
      return `optional(${showPattern(pattern.inner)})`;
    case 'equal':
      return typeof pattern.value === 'string' ? JSON.stringify(pattern.value) : String(pattern.value);
    case 'regexp':
      return String(pattern.regexp);
    default:
      pattern.kind satisfies 'node' | 'schema' | 'simple' | 'sequence' | 'subtree' | 'text' | 'nodes';
      return pattern.kind;
  }
}
