// Turns what users pass where an atom is expected into a node, or says why it is not one.
import { match, rule, str } from '../atoms/make.js';
import type { Node, Rule } from '../atoms/node.js';
import { isRunner, type Parts } from '../pipeline/parts.js';
import { isPlainObject, isRegExp, refuse } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';

/** The node that an atom, a string or a RegExp stands for. */
export function toNode(value: unknown, what: string): Node {
  if (typeof value === 'string') return str(value);
  if (isRegExp(value)) {
    const flags = value.flags.replace(/[gyd]/g, '');
    return match(value.source, flags, `/${value.source}/${flags}`);
  }
  if (isRunner(value)) return nodeOf(value);
  return refuse(what, 'an atom, a string or a RegExp', value, adviceOn(value));
}

/** One node for each pipeline, so that its uses share their code and their memo. */
const pipedNodes = /* @__PURE__ */ new WeakMap<Parts, Node>();

/** The node of an atom, or the `piped` node of a pipeline. */
export function nodeOf(parser: Parts): Node {
  const { node, stages } = parser;
  if (stages.length === 0) return node;
  if (!pipedNodes.has(parser)) pipedNodes.set(parser, { kind: 'piped', body: node, stages });
  return pipedNodes.get(parser) as Node;
}

function adviceOn(value: unknown): string | undefined {
  if (value === undefined) return 'look for a missing return, or wrap an atom defined later in rule(name, () => atom)';
  if (typeof value === 'function') return 'call it, as in a.maybe(), or make it lazy with rule(name, () => atom)';
  if (Array.isArray(value)) return 'spread it, as in seq(...parts) or alt(...options)';
  return isPlainObject(value) ? 'binders such as text() and schemas belong in a transform or in pipe' : undefined;
}

export const toNodes = (values: readonly unknown[], noun: string, owner: string): Node[] =>
  values.map((value, index) => toNode(value, `${noun} ${index + 1} of ${owner}`));

/** A rule defined by the user's function. Whatever goes wrong in there is reported under the rule's name. */
export function toRule(name: string, define: () => unknown): Rule {
  const resolve = (): Node => {
    try {
      return toNode(define(), 'what its function returns');
    } catch (cause) {
      // A RangeError is the host's stack running out, which is no fault of this rule.
      if (cause instanceof RangeError || (cause instanceof GrammarError && cause.rule !== undefined)) throw cause;
      const problem = cause instanceof Error ? cause.message : String(cause);
      throw new GrammarError(problem, { rule: name, cause });
    }
  };
  return rule(name, resolve);
}
