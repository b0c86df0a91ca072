// What counts as a schema: zod 4's, classic or mini, and any Standard Schema. Sprig imports no schema library, and
// only this folder reads zod's internals.
import { isSchemaObject } from '../text/brands.js';

/** A zod 4 schema, classic or mini. */
interface ZodSchema<Output = unknown> {
  readonly _zod: { readonly output: Output };
  safeParse(value: unknown): { success: boolean; data?: unknown; error?: { issues: unknown[] } | undefined };
}

/** A schema of any library that implements https://standardschema.dev. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type Schema<Output = unknown> = ZodSchema<Output> | StandardSchema<Output>;

/** What the schema `S` gives. It is inferred, and exported so that declaration files can name it. */
export type SchemaOutput<S extends Schema> = S extends ZodSchema
  ? S['_zod']['output']
  : S extends StandardSchema<infer Output>
    ? Output
    : never;

export const isSchema = (value: unknown): value is Schema => isSchemaObject(value);

export const isZodSchema = (value: unknown): value is ZodSchema =>
  '_zod' in Object(value) && 'safeParse' in Object(value);
