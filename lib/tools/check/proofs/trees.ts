// Parses made-up inputs with a grammar that has none of the user's stages. Whatever goes wrong, the result is `undefined`.
import type { Node } from '../../../atoms/node.js';
import { Runner } from '../../../dsl/runner.js';
import { quietly } from '../../../text/quietly.js';
import type { Sampler } from '../../generate/sampler.js';

/** Orders the keys of a record, since two records with the same fields are the same tree. */
const withSortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Stands for the value of a pipeline that is used as an atom. */
export class PipedValue {
  /**
   * @param index that of the pipeline's node in `Analysis.all`
   * @param tree what its stages would be given
   */
  constructor(
    readonly index: number,
    readonly tree: unknown,
  ) {}
}

/** The trees that one pipeline's stages would be given, anywhere in a whole tree. */
export function pipedTrees(whole: unknown, index: number): unknown[] {
  const values = [whole];
  for (const value of values) if (typeof value === 'object' && value !== null) values.push(...Object.values(value));
  return values.flatMap((value) => (value instanceof PipedValue && value.index === index ? [value.tree] : []));
}

export class Trees {
  readonly #parser: Runner;

  constructor(
    root: Node,
    private readonly options: Sampler['options'],
  ) {
    this.#parser = new Runner(root);
  }

  accepts(input: string): boolean {
    return quietly(() => this.#parser.test(input, this.options)) ?? false;
  }

  of(input: string): unknown {
    // Testing first spares the work of explaining a failure.
    return this.accepts(input) ? quietly(() => this.#parser.parse(input, this.options)) : undefined;
  }

  /** The tree as a string, which is the same for equal trees. */
  written(input: string): string | undefined {
    return quietly(() => JSON.stringify(this.of(input), withSortedKeys));
  }

  recovered(input: string): unknown {
    return quietly(() => this.#parser.parseWithRecovery(input, this.options).data);
  }

  /** What parsing the input throws, if anything. */
  thrown(input: string): unknown {
    try {
      this.#parser.parse(input, this.options);
      return undefined;
    } catch (error) {
      return error;
    }
  }
}
