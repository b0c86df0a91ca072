// Tells where a zod schema keeps a value's keys and indexes. An issue's path leads through the value that zod was
// checking, and under a function of the schema's own that value may have been filtered, sorted or renamed.
import { type Defined, type Definition, hasCheck, innerSchemas, isScalar, MOST_SCHEMAS } from './definitions.js';

/** What may find fault with a schema's output: nothing, a refinement or transform, or another schema too. */
const NOTHING = 0;
const CALLBACK = 1;
const SCHEMA = 2;

/** A schema that may see a value, and what it feeds its output to. */
type Member = readonly [schema: Defined, feeds: number];

/** All the schemas that may see the record or list at one position. */
export class Route {
  /** Whether a part of the output was made from the input's part under the same key. A "yes" is certain. */
  keepsOutput = true;
  /** Whether an issue's key here is a key of the input. A "yes" is certain. */
  keepsPaths = true;
  /** The same, for an issue that a refinement or a transform added. */
  keepsCallbackPaths = true;
  readonly #containers: (readonly [Definition, feeds: number])[] = [];
  #ownKeys: Set<unknown> | undefined;
  readonly #next = new Map<unknown, Route>();

  constructor(
    members: readonly Member[],
    private readonly all: Routes,
  ) {
    const seen = new Set<string>();
    const pending = [...members];
    for (const member of pending) {
      if (seen.size === seen.add(all.nameOf(member)).size) continue;
      if (seen.size > MOST_SCHEMAS) this.keepsOutput = this.keepsPaths = false;
      else pending.push(...this.#expand(member));
    }
  }

  part(key: unknown): Route {
    this.#ownKeys ??= new Set(
      this.#containers.flatMap(([{ shape, items }]) => [...(items?.keys() ?? Object.keys(shape ?? {}))]),
    );
    const edge = this.#ownKeys.has(key) ? key : undefined;
    let route = this.#next.get(edge);
    if (!route) {
      const members = this.#containers.flatMap(([definition, feeds]): Member[] => {
        const { shape, items, catchall, rest, element, valueType } = definition;
        const own = (shape ?? items ?? {}) as Readonly<Record<string, Defined>>;
        const inner = Object.hasOwn(own, key as string)
          ? own[key as string]
          : (catchall ?? rest ?? element ?? valueType);
        return inner ? [[inner, feeds]] : [];
      });
      route = this.all.of(members);
      this.#next.set(edge, route);
    }
    return route;
  }

  /** Notes what one schema does here, and gives those that it passes the value on to. */
  #expand([{ _zod }, fed]: Member): Member[] {
    const definition = _zod.def;
    const { type, keyType, innerType, options = [], left, right } = definition;
    if (isScalar(definition)) return [];
    const feeds = Math.max(fed, hasCheck(definition, 'custom') ? CALLBACK : NOTHING);
    const overwrites = hasCheck(definition, 'overwrite') || (type === 'pipe' && !!definition.transform);
    // A refinement is given zod's copy of a list, and may sort it.
    const sorts = (type === 'array' || type === 'tuple') && hasCheck(definition, 'custom');
    const renames = !!keyType && (keyType._zod.def.type === 'pipe' || hasCheck(keyType._zod.def, 'overwrite'));
    if (overwrites || sorts || renames || type === 'transform' || type === 'catch' || type === 'set') {
      this.keepsOutput = false;
      if (overwrites || feeds === SCHEMA) this.keepsPaths = false;
      if (feeds === CALLBACK && !sorts) this.keepsCallbackPaths = false;
    }
    if (definition.in && definition.out) {
      return [
        [definition.in, definition.out._zod.def.type === 'transform' ? Math.max(feeds, CALLBACK) : SCHEMA],
        [definition.out, feeds],
      ];
    }
    this.#containers.push([definition, feeds]);
    const inner = [definition.getter && _zod.innerType, innerType, left, right, ...options];
    return inner.flatMap((schema): Member[] => (schema ? [[schema, feeds]] : []));
  }
}

/** The routes of one schema. Equal ones are shared, so those of a recursive schema are finite. */
class Routes {
  readonly #numbers = new WeakMap<Defined, number>();
  readonly #known = new Map<string, Route>();
  #count = 0;

  nameOf([schema, feeds]: Member): string {
    if (!this.#numbers.has(schema)) this.#numbers.set(schema, this.#count++);
    return `${this.#numbers.get(schema)}:${feeds}`;
  }

  of(members: readonly Member[]): Route {
    const name = [...new Set(members.map((member) => this.nameOf(member)))].join();
    if (!this.#known.has(name)) this.#known.set(name, new Route(members, this));
    return this.#known.get(name) as Route;
  }
}

const roots = /* @__PURE__ */ new WeakMap<object, Route>();

export function routeOf(schema: object): Route {
  if (!roots.has(schema)) roots.set(schema, new Routes().of([[schema as Defined, NOTHING]]));
  return roots.get(schema) as Route;
}

function searchForDoubt(root: Defined): boolean {
  const schemas = new Set([root]);
  let [transforms, callbacks] = [0, 0];
  for (const { _zod } of schemas) {
    const { def } = _zod;
    if (schemas.size > MOST_SCHEMAS || def.type === 'map' || (def.options && !('discriminator' in def))) return true;
    if (!isScalar(def) && (hasCheck(def, 'overwrite') || (def.out && def.out._zod.def.type !== 'transform')))
      return true;
    if (!isScalar(def) && def.out) transforms++;
    if (!isScalar(def) && hasCheck(def, 'custom')) callbacks++;
    for (const inner of def.getter ? [_zod.innerType as Defined] : innerSchemas(def)) schemas.add(inner);
  }
  return transforms > 0 && transforms + callbacks > 1;
}

const doubtful = /* @__PURE__ */ new WeakMap<object, boolean>();

/**
 * Whether placing an issue may take more than its path: its input, or whether its message is the user's. Asking zod for
 * those slows each call down. A "no" is certain.
 */
export function needsDetails(schema: object): boolean {
  let answer = doubtful.get(schema);
  if (answer === undefined) {
    try {
      answer = searchForDoubt(schema as Defined);
    } catch {
      // A lazy part may not be ready yet, and zod may never need it.
      answer = true;
    }
    doubtful.set(schema, answer);
  }
  return answer;
}
