// Tells whether the indexes in a Standard Schema's paths are those of its input, for issues that say nothing else.
import { isObject } from '../text/objects.js';
import { MOST_SCHEMAS } from './definitions.js';

/** What is read of a part of zod 3's `_def` or of Effect's `ast`. */
interface Part {
  readonly typeName?: string;
  readonly effect?: { readonly type: string };
  readonly schema?: { readonly _def: Part };
  readonly transformation?: { readonly _tag: string };
  readonly from?: Part;
  readonly _tag?: string;
}

/** The functions that give the rest of a definition, rather than work on values. */
const LAZY_PARTS = ['shape', 'getter', 'f'];

const isScalar = (part: Part | undefined): boolean =>
  /^(?:Zod)?(?:String|Number|Boolean|Enum|Literal)/.test(part?.typeName ?? part?._tag ?? '');

/** Whether one function may rearrange a list or record before a check, or another function, sees it. */
function mayRearrange(root: unknown): boolean {
  const parts = new Set([root]);
  let [changes, checks] = [0, 0];
  for (const part of parts as Set<Part>) {
    const { typeName, effect, schema, transformation, from } = part;
    if (parts.size > 10 * MOST_SCHEMAS || (transformation?._tag === 'FinalTransformation' && !isScalar(from)))
      return true;
    if (typeName === 'ZodPipeline') checks++;
    if (effect && !isScalar(schema?._def)) {
      if (effect.type !== 'refinement') changes++;
      checks += effect.type === 'preprocess' ? 2 : 1;
    }
    for (const [key, value] of Object.entries(part)) {
      const inner = LAZY_PARTS.includes(key) && typeof value === 'function' ? value() : value;
      if (isObject(inner) && key !== 'annotations') parts.add(inner._def ?? inner);
    }
  }
  return changes > 0 && checks > 1;
}

/** A "yes" is certain, so it is "no" for a library whose definitions Sprig cannot read. */
export function keepsIndexes(schema: object): boolean {
  const {
    _def,
    ast,
    '~standard': standard,
  } = schema as { _def?: object; ast?: object; '~standard': { vendor?: string } };
  const root = standard.vendor === 'zod' ? _def : standard.vendor === 'effect' && ast;
  try {
    return !!root && !mayRearrange(root);
  } catch {
    // The getter of a lazy schema is the user's code, and may throw.
    return false;
  }
}
