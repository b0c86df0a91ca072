import { emptyTransform } from '../../pipeline/chain.js';
import type { Transform, TransformOptions } from './stages.js';

/**
 * A transform with no rules yet. `Node` is what its handlers return, and `Context` is what they get as `ctx.context`.
 *
 * @example
 * const evaluate = transform<number>()
 *   .rule({ int: text() }, ({ int }) => Number(int))
 *   .rule({ left: node(), op: '+', right: node() }, ({ left, right }) => left + right);
 */
export function transform<Node = unknown, Context = unknown>(options: {
  strict: true;
}): Transform<Node, Context, never, true>;
export function transform<Node = unknown, Context = unknown>(options?: TransformOptions): Transform<Node, Context>;
export function transform(options?: TransformOptions): unknown {
  return emptyTransform(options);
}
