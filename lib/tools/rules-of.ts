// Lists a grammar's rules by name, for the tools that let a user pick one.
import { childrenOf, type Node, type Rule } from '../atoms/node.js';
import { quietly } from '../text/quietly.js';

/**
 * Every named rule, used or not. Where two share a name, the one nearer the root has it. A rule whose definition
 * throws is listed too, and reports that when it is used.
 */
export function rulesOf(root: Node): Map<string, Rule> {
  const rules = new Map<string, Rule>();
  const seen = new Set([root]);
  for (const node of seen) {
    if (node.kind === 'rule' && node.name) {
      for (const rule of node.siblings?.() ?? [node]) {
        if (!rules.has(rule.name)) rules.set(rule.name, rule);
        seen.add(rule);
      }
    }
    for (const child of quietly(() => childrenOf(node)) ?? []) seen.add(child);
  }
  return rules;
}
