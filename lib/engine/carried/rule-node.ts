// `asNode`: an item that is the record `{ rule, option, text, children }`. To whatever only matches it is any item.
//
//   CONSTANT rule   CONSTANT option   TEXT   MARK …the body's items… LIST   RECORD
//
// The TEXT is reserved before the body runs, and gets its end afterwards, so nothing is read twice.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node, RuleNode } from '../../atoms/node.js';
import { leadingSpaceOf } from '../lower/leading-space.js';
import type { Lowering } from '../lower/lowering.js';
import { ITEMS, type Mode, VOID, withOutput } from '../lower/modes.js';
import { marked } from '../lower/sequences.js';
import { type Act, type Op, op, seq, WRITES, write } from '../ops.js';
import { CONSTANT, code, LIST, TEXT } from '../tape.js';

export const ruleNode = (body: Node, rule: string, option: number): Node => ({
  kind: 'item',
  body,
  ruleNode: { rule, option, lower },
});

function lower(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const {
    node,
    children: [body],
  } = facts;
  const { rule, option } = (node as { ruleNode: RuleNode }).ruleNode;
  const anchor = {};
  const children = marked(LIST, lowering.lower(body, withOutput(mode, ITEMS)));
  const filled = op({ type: 'act', act: fillText, since: anchor, body: children });
  const fields = seq([
    write(code(CONSTANT, lowering.tables.text(rule))),
    write(code(CONSTANT, ~option)),
    op({ type: 'reserve', anchor, body: filled }, WRITES),
  ]);
  const record = write(lowering.record(['rule', 'option', 'text', 'children']), fields);
  // The lowering does this only for a node that is a value by itself, and the text must not depend on that.
  const space = leadingSpaceOf(facts);
  return space ? seq([lowering.lower(space, VOID), record]) : record;
}

/** Makes the entry that was reserved at `entry` the text from there up to `to`. */
export const fillText: Act = (run, entry, to) => {
  run.tape[entry] = TEXT;
  run.tape[entry + 2] = run.trim(run.tape[entry + 1], to);
  return to;
};
