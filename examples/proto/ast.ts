// The AST of a .proto file. The schemas define its types, and check what a grammar cannot: the ranges of numbers.
import { z } from 'zod';

export const MAX_FIELD_NUMBER = 2 ** 29 - 1;

export const MapKey = z.enum(
  [
    'int32',
    'int64',
    'uint32',
    'uint64',
    'sint32',
    'sint64',
    'fixed32',
    'fixed64',
    'sfixed32',
    'sfixed64',
    'bool',
    'string',
  ],
  'the key of a map is an integer, a bool or a string',
);
export const SCALARS: ReadonlySet<string> = new Set([...MapKey.options, 'double', 'float', 'bytes']);

const FieldNumber = z
  .number()
  .min(1, 'field numbers start at 1')
  .max(MAX_FIELD_NUMBER, `field numbers end at ${MAX_FIELD_NUMBER}`)
  .refine((number) => number < 19_000 || number > 19_999, 'field numbers 19000 to 19999 are for the implementation');

/** A number is kept as it is written, since it may need 64 bits. A word is `true`, `inf` or an enum's value. */
export type Constant =
  | { type: 'number' | 'string' | 'word'; text: string }
  | { type: 'list'; items: Constant[] }
  | { type: 'record'; entries: Entry[] };
export type Entry = { type: 'entry'; name: string; value: Constant };

const kind = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.object({ type: z.literal(type), ...fields });

const Constant: z.ZodType<Constant> = z.lazy(() =>
  z.discriminatedUnion('type', [
    z.object({ type: z.enum(['number', 'string', 'word']), text: z.string() }),
    kind('list', { items: z.array(Constant) }),
    kind('record', { entries: z.array(kind('entry', { name: z.string(), value: Constant })) }),
  ]),
);

/** The comments before a declaration and after it on its last line, as they are written. */
const comments = z.object({ leading: z.array(z.string()), trailing: z.array(z.string()) });
export type Comments = z.infer<typeof comments>;
const named = { name: z.string(), comments };

const Option = kind('option', { ...named, value: Constant });
const options = z.array(Option);

/** The name of a message or an enum, whole and by its parts. `resolveNames` adds the full name of what it stands for. */
const Reference = kind('reference', { name: z.string(), parts: z.array(z.string()), fullName: z.string().optional() });
const holds = z.discriminatedUnion('type', [kind('scalar', { name: z.string() }), Reference]);

const numbered = { ...named, holds, number: FieldNumber, options };
const Field = kind('field', { ...numbered, label: z.enum(['repeated', 'optional']).nullable() });
const MapField = kind('map', { ...numbered, key: MapKey });
const Oneof = kind('oneof', { ...named, body: z.array(z.discriminatedUnion('type', [Option, Field])) });
const Extend = kind('extend', { target: Reference, body: z.array(Field), comments });

const Range = kind('range', { from: z.int32(), to: z.union([z.int32(), z.literal('max')]) }).refine(
  ({ from, to }) => to === 'max' || from <= to,
  'this range ends before it starts',
);
const Reserved = kind('reserved', { ranges: z.array(Range), names: z.array(z.string()), comments });

const EnumValue = kind('enumValue', { ...named, number: z.int32(), options });
const Enum = kind('enum', {
  ...named,
  body: z.array(z.discriminatedUnion('type', [Option, Reserved, EnumValue])),
}).refine(
  ({ body }) => body.find((member) => member.type === 'enumValue')?.number === 0,
  "an enum's first value must be 0",
);

const members = [Enum, Oneof, Option, Reserved, Extend, MapField, Field] as const;
export type Member = Message | z.infer<(typeof members)[number]>;
export type Message = { type: 'message'; name: string; comments: Comments; body: Member[] };
const Message = kind('message', {
  ...named,
  body: z.lazy((): z.ZodType<Member[]> => z.array(z.discriminatedUnion('type', [Message, ...members]))),
});

const Payload = kind('payload', { stream: z.boolean(), holds: Reference });
const Rpc = kind('rpc', { ...named, request: Payload, response: Payload, options });
const Service = kind('service', { ...named, body: z.array(z.discriminatedUnion('type', [Option, Rpc])) });

const Import = kind('import', { path: z.string(), modifier: z.enum(['public', 'weak']).nullable(), comments });
const Package = kind('package', named);

export const File = kind('file', {
  body: z.array(z.discriminatedUnion('type', [Import, Package, Option, Message, Enum, Service, Extend])),
});
export type File = z.infer<typeof File>;

export type Node =
  | File
  | File['body'][number]
  | Member
  | Constant
  | Entry
  | z.infer<typeof holds | typeof Range | typeof EnumValue | typeof Payload | typeof Rpc>;
