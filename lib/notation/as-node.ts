// The atom that `nodes` is made of, and the types of its trees.
import type { Atom, Part } from '../dsl/atom.js';
import { toAtom } from '../dsl/fluent.js';
import { toNode } from '../dsl/to-node.js';
import type { Shape } from '../dsl/types/shape.js';
import { ruleNode } from '../engine/carried/rule-node.js';
import { asCount, asNonEmpty, refuse } from '../text/arguments.js';
import { LIMITS } from './size-limits.js';

/** The shape of one node. The condition keeps this alias's name out of declaration files. */
export type NodeShape<Rule, Option, Children> = [Rule] extends [unknown]
  ? Shape.Seq<
      | [
          Shape.As<'rule', Shape.Text<Rule> & Shape.Name>,
          Shape.As<'option', Shape.Finished<Option>>,
          Shape.As<'text', 'text'>,
          Shape.As<'children', Children>,
        ]
      | null
    >
  : never;

/**
 * Yields a list of one node, as the option `nodes` makes it: `{ rule, option, text, children }`. Its children are the
 * nodes inside `atom`. A converted grammar is written with it, and so is an override of a listed rule. Its text leaves
 * out the space that `atom` always skips first, as a `block` does.
 *
 * @example
 * asNode(seq('-', asNode(/\d+/, 'digits')), 'negative').parse('-1')[0].children[0].text; // '1'
 */
export function asNode<P extends Part, Rule extends string, Option extends number = 0>(
  atom: P,
  rule: Rule,
  option?: Option,
): Atom<Shape.List<NodeShape<Rule, Option, Shape.Seq<[Shape.List<'failure'>, Shape.Of<P>] | null>>>> {
  const number = asCount(option ?? 0, "asNode's option");
  if (number > LIMITS.expressions) refuse("asNode's option", `at most ${LIMITS.expressions}`, option);
  return toAtom(ruleNode(toNode(atom, "asNode's atom"), asNonEmpty(rule, "asNode's rule"), number));
}
