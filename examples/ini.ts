// An INI file, to a validated configuration. Copy it, and replace `Config` with your own schema.
//
// Names are read in lower case, and `key: value` is the same as `key = value`. A comment starts with ; or #, and after
// a bare value needs a space before it. Quotes keep spaces and comment signs, and "C:\new" is a path. A value goes on
// in the lines indented under its key, or after a backslash.
import { z } from 'zod';
import { type Dialect, iniGrammar } from './ini/grammar.js';
import { type Lists, toObject } from './ini/to-object.js';

export interface IniOptions {
  /** Whose rules values follow. The default, 'common', reads most files; 'flat' is that with indentation ignored. */
  dialect?: Dialect;
  /** The keys that may be repeated: those named, which then always give a list, or with `true` any key. */
  lists?: Lists;
}

/** A parser of INI files, to nested objects of strings. A key with no value is `null`. Pipe it to a schema. */
export function iniWith({ dialect = 'common', lists = false }: IniOptions = {}) {
  return iniGrammar(dialect).pipe((document, ctx) => toObject(document, lists, ctx));
}

export const ini = iniWith();

const required = z.string('is missing').min(1, 'must not be empty');
const flag = z.stringbool({ error: 'expected true, false, yes, no, on, off, 1 or 0' });

// Checked before it is converted: z.coerce.number() would read an empty value as 0.
const integer = (min: number, max: number) =>
  z
    .string('is missing')
    .regex(/^-?\d+$/, 'expected a whole number')
    .transform(Number)
    .pipe(z.number().min(min).max(max));

// Strict, so that a misspelt key is an error rather than a default silently kept.
export const Config = z.strictObject({
  name: required,
  server: z.strictObject({ host: required, port: integer(1, 65535), tls: flag.default(false) }),
  database: z.strictObject({ url: z.url(), password: z.string().optional(), pool: integer(1, 100).default(10) }),
  log: z
    .strictObject({
      level: z
        .string()
        .toLowerCase()
        .pipe(z.enum(['debug', 'info', 'warn', 'error']))
        .default('info'),
      file: required.optional(),
    })
    .prefault({}),
});

export default ini.pipe(Config);
