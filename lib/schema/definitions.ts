// The parts of zod's definitions that Sprig reads, to learn what a schema is made of without running it.

export interface Defined {
  readonly _zod: {
    readonly def: Definition;
    readonly optin?: string | undefined;
    /** Of a lazy schema, the one that its getter gave. */
    readonly innerType?: Defined;
    readonly values?: ReadonlySet<unknown> | undefined;
  };
}

export interface Definition {
  readonly type: string;
  readonly checks?: readonly { readonly _zod: { readonly def: { readonly check: string } } }[];
  readonly shape?: Readonly<Record<string, Defined>>;
  readonly catchall?: Defined;
  readonly element?: Defined;
  readonly items?: readonly Defined[];
  readonly rest?: Defined | null;
  readonly keyType?: Defined;
  readonly valueType?: Defined;
  readonly innerType?: Defined;
  readonly options?: readonly Defined[];
  readonly left?: Defined;
  readonly right?: Defined;
  readonly in?: Defined;
  readonly out?: Defined;
  /** Of a pipe, the function that makes it a codec. */
  readonly transform?: unknown;
  readonly getter?: () => Defined;
}

/** Bounds a search, since `z.lazy` may make new schemas without end. */
export const MOST_SCHEMAS = 2000;

const isDefined = (value: unknown): value is Defined => !!(value as Defined | null | undefined)?._zod?.def;

/** The schemas that a definition is made of. */
export function innerSchemas(definition: Definition): Defined[] {
  if (definition.getter) return [definition.getter()];
  // Reading a default would call the function that makes it.
  const keys = Object.keys(definition).filter((key) => key !== 'checks' && key !== 'defaultValue');
  const parts = keys.flatMap((key): unknown => definition[key as keyof Definition]);
  return [...parts, ...Object.values(definition.shape ?? {})].filter(isDefined);
}

export const hasCheck = ({ checks = [] }: Definition, kind: string): boolean =>
  checks.some((check) => check._zod.def.check === kind);

const SCALARS: readonly string[] = ['string', 'number', 'boolean', 'bigint', 'enum', 'literal', 'null', 'date'];

/** Whether it refuses every record and list. A "yes" is certain. */
export const isScalar = (definition: Definition): boolean =>
  definition.in ? isScalar(definition.in._zod.def) : SCALARS.includes(definition.type);

/** Whether an issue of `schema` may concern a part of the value rather than the whole. A "no" is certain. */
export function looksInside(schema: object): boolean {
  return !isDefined(schema) || !SCALARS.includes(schema._zod.def.type) || hasCheck(schema._zod.def, 'custom');
}

/** The values that a bare enum gives back as they are. Looking one up is far quicker than parsing it. */
export function listedValues(schema: object): ReadonlySet<unknown> | undefined {
  const isBareEnum = isDefined(schema) && schema._zod.def.type === 'enum' && !schema._zod.def.checks?.length;
  return isBareEnum ? schema._zod.values : undefined;
}
