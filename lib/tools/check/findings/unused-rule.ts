// `unused-rule`: a rule that its grammar's root does not lead to.
import type { Analysis } from '../../../atoms/analysis/analysis.js';
import { DYNAMIC } from '../../../atoms/analysis/effects.js';
import { listOf, quote } from '../../../text/quote.js';
import type { Finding } from '../finding.js';

/**
 * Only a grammar's own root counts, since using one of its rules says nothing about the rest. An
 * extension may leave inherited rules behind, and a `dynamic` may refer to any rule.
 */
export function unusedRules({ root, all }: Analysis): Finding[] {
  if (root.effects & DYNAMIC) return [];
  const used = new Set(all.map(({ node }) => (node.kind === 'rule' && node.name && node.original) || node));
  const findings: Finding[] = [];
  for (const node of used) {
    if (node.kind !== 'rule' || node.role !== 'root') continue;
    const unused = (node.siblings?.() ?? []).filter((sibling) => !used.has(sibling) && sibling.role !== 'inherited');
    // A specification's text has many rules that one root has no use for.
    const groups = node.fromText && unused.length > 0 ? [unused] : unused.map((sibling) => [sibling]);
    for (const group of groups) {
      const names = listOf(
        group.map(({ name }) => quote(name)),
        'and',
      );
      const [rules, it] = group.length > 1 ? [`the ${group.length} rules`, 'them'] : ['the rule', 'it'];
      const message = `${rules} ${names} cannot be reached from the root ${quote(node.name)}. Refer to ${it}, remove ${it}, or name another root`;
      findings.push({ code: 'unused-rule', severity: 'warning', rule: group[0].name, message });
    }
  }
  return findings;
}
