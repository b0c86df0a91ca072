// The way from a range of the tape to the result of one pipeline: the whole parser, or one that stands as an atom.
import type { Makers } from '../engine/values/builder.js';
import type { Generates } from '../engine/values/makers.js';
import type { WordCache } from '../engine/values/words.js';
import type { Product } from '../places/product.js';
import type { TapeOrigins } from '../places/tape-origins.js';
import { looksInside } from '../schema/definitions.js';
import { refuseLeftovers } from '../transform/leftovers.js';
import { type CompiledPattern, corePattern, type RecordPattern } from '../transform/pattern.js';
import { isTransform, type RuleSet } from '../transform/rules.js';
import type { Session, Steps } from '../transform/session.js';
import { FusedBuilder } from './fused-builder.js';
import { fusedMakers } from './fused-makers.js';
import { asStage, runStages, type SingleStage } from './stages.js';

/** What all the pipelines of one parse build with. */
export interface Building {
  readonly session: Session;
  readonly nodes: TapeOrigins;
  readonly words: WordCache | undefined;
  /** Whether code may be generated. */
  readonly compiled: boolean;
  /** The results of the pipelines that stand as atoms, as far as they have run. */
  readonly built: unknown[];
}

/** Whether a record pattern has a field that is judged by its parts. */
const isNested = ({ pattern }: CompiledPattern): boolean =>
  (pattern as RecordPattern).fields.some((field) => ['record', 'list', 'each'].includes(corePattern(field).kind));

/** Whether placing a binding, or an issue of its schema, may take the values under the record that matched. */
const looksBack = ({ captures }: CompiledPattern): boolean =>
  captures.some(
    ({ pattern, keys }) =>
      keys.length > 1 ||
      (pattern.kind === 'schema' && looksInside(pattern.schema)) ||
      (pattern.kind === 'each' &&
        pattern.item.captures.some((item) => item.pattern.kind === 'schema' || item.pattern.kind === 'each')),
  );

export class Assembly {
  /** The first stage, if it is a transform. */
  readonly #transform: RuleSet | undefined;
  /** Whether that transform rewrites records alone, and so can run while the value is built. */
  readonly #fuses: boolean;
  readonly #needsStates: boolean;
  readonly #needsLog: boolean;
  /** By whether they await, and whether they are generated. */
  readonly #makers: Makers<FusedBuilder>[] = [];

  /** @param generates which layouts are worth generated code, where that is allowed */
  constructor(
    private readonly stages: readonly SingleStage[],
    private readonly generates: Generates,
  ) {
    const transform = isTransform(stages[0]) ? stages[0] : undefined;
    const rules = transform?.rules ?? [];
    this.#transform = transform;
    this.#fuses = transform?.rulesFor(undefined).length === 0;
    this.#needsStates = !!transform && (!this.#fuses || transform.strict || rules.some(isNested));
    this.#needsLog = stages.length > 1 || !this.#fuses || rules.some(looksBack);
  }

  /** @param traced whether anything may ask where a part of the result came from */
  *run(building: Building, first: number, top: number, traced: boolean): Steps<Product> {
    const { session, nodes, compiled } = building;
    const transform = this.#transform;
    const fused = this.#fuses ? transform : undefined;
    const builder = new FusedBuilder(session, nodes, nodes.tables, building.words);
    builder.built = building.built;
    if (this.#needsStates || (transform && !fused)) builder.table = session.states;
    if (traced || this.#needsLog || !fused) {
      nodes.trail.begin(nodes);
      builder.log = nodes.trail.log;
    }
    const slot = 2 * Number(session.awaits) + Number(compiled);
    this.#makers[slot] ??= fusedMakers(fused, compiled && this.generates, session.awaits);
    session.transformed = !!transform;

    const root = nodes.rootBefore(top);
    let product: Product;
    try {
      product = { value: yield* builder.result(this.#makers[slot], first, top), origin: () => nodes.originAt(root) };
      if (fused?.strict) {
        refuseLeftovers(fused, product.value, builder.state, session.states, (path) => nodes.placeOfPath(root, path));
      }
    } catch (error) {
      throw session.abortStage(error);
    }
    session.endStage();
    if (transform && !fused) {
      product = yield* asStage(transform.walk(product, session, builder.state), session);
    }
    const done = transform ? 1 : 0;
    return this.stages.length > done ? yield* runStages(this.stages, done, product, session, traced) : product;
  }
}
