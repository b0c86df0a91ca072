// Makes the first argument of a handler from a value that matched its pattern.
import { FINISHED } from '../engine/values/states.js';
import { follow as followOrigin, type Origin } from '../places/origin.js';
import { type Fields, isObject, setField } from '../text/objects.js';
import { follow, rawValue } from './match.js';
import { placeOfBinding, type Site } from './node-context.js';
import type { CompiledPattern, PatternData } from './pattern.js';

type Path = readonly (string | number)[];

/** A binding that still needs work: a schema's, or one that holds a part of the stage's input. */
export interface Slot {
  readonly holder: Fields;
  readonly name: string | number;
  /** The value in the stage's input, its state, and its keys from the node that matched. */
  readonly value: unknown;
  readonly state: number;
  readonly path: Path;
  readonly schema: object | undefined;
}

/** Whether an `each` binds every item as it is. A list that is not finished can then stand for its copy. */
export const bindsItself = (pattern: PatternData): boolean =>
  pattern.kind === 'each' &&
  ['text', 'node'].includes(pattern.item.pattern.kind) &&
  pattern.item.captures[0]?.name === '';

export class Bindings<At> {
  readonly values: Fields = {};
  readonly slots: Slot[] = [];
  /** As `RuleContext` takes it. */
  fallbacks = 0;

  constructor(
    private readonly site: Site<At>,
    private readonly at: At,
    matcher: CompiledPattern,
    value: unknown,
    state: number,
  ) {
    this.#bind(matcher, value, state, [], this.values, undefined);
  }

  /** The output of a slot's schema, or a promise of it if the session awaits. */
  convert({ schema, value, state, path }: Slot): unknown {
    return convertBinding(this.site, this.at, schema as object, value, state, path);
  }

  /** @param index where `holder` is a list of bare values, the index to bind under */
  #bind(
    { captures }: CompiledPattern,
    root: unknown,
    rootState: number,
    above: Path,
    holder: Fields,
    index?: number,
  ): void {
    const { states } = this.site.session;
    for (const [number, capture] of captures.entries()) {
      const { pattern } = capture;
      const name = index ?? capture.name;
      const found = follow(capture, root, rootState, states);
      const value = rawValue(capture, found);
      setField(holder, name, value);
      if (found.kind) {
        if (holder === this.values) this.fallbacks += 2 ** number;
      } else if (pattern.kind === 'each' && (found.state & FINISHED || !bindsItself(pattern))) {
        const bare = pattern.item.captures[0]?.name === '';
        const items = (value as unknown[]).map((): unknown => (bare ? undefined : {}));
        setField(holder, name, items);
        for (const [position, item] of (value as unknown[]).entries()) {
          const path = [...above, ...capture.keys, position];
          const target = (bare ? items : items[position]) as Fields;
          this.#bind(pattern.item, item, states.at(found.state, position), path, target, bare ? position : undefined);
        }
      } else if (pattern.kind === 'schema' || (isObject(value) && !(found.state & FINISHED))) {
        const schema = pattern.kind === 'schema' ? pattern.schema : undefined;
        this.slots.push({ holder, name, value, state: found.state, path: [...above, ...capture.keys], schema });
      }
    }
  }
}

/** Runs a pattern's schema on the value at `path`. An issue about the value as a whole is placed at its capture. */
export function convertBinding<At>(
  { session, nodes }: Site<At>,
  at: At,
  schema: object,
  value: unknown,
  state: number,
  path: Path,
): unknown {
  const origin = (): Origin | undefined => {
    const inputs = nodes.inputsAt(at);
    const place = placeOfBinding(inputs, path);
    const basis = { value, place, part: (key: unknown) => followOrigin(inputs, path)?.part(key) };
    return inputs && session.trail?.derive(value, basis, !(state & FINISHED));
  };
  return session.convert(schema, value, origin, session);
}
