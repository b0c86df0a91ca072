// Refuses the grammars that cannot become a module, since part of them is their author's code.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { brief } from '../../atoms/describe.js';
import type { Node } from '../../atoms/node.js';
import { programOf } from '../../engine/program.js';
import { GrammarError } from '../../text/errors.js';
import { escapeControls } from '../../text/quote.js';

/** If `node` holds a function: what it is, and what to do instead. */
function codeIn(node: Node): [what: string, advice: string] | undefined {
  if (node.kind === 'dynamic') return ['dynamic', 'backref and block may do instead'];
  if (node.kind === 'piped')
    return [
      'a pipeline used as an atom',
      "use its atom without the stages, and apply a transform to the module's tree",
    ];
  if (node.kind !== 'check' || node.check.type !== 'where') return undefined;
  return ['where', 'say it with except, a RegExp or integer({ min, max }), or check the tree afterwards'];
}

/** The analysis of a grammar that is all data. Any other is a `GrammarError` that names the rule. */
export function portable(root: Node): Analysis {
  const { analysis } = programOf(root);
  for (const { node, rule } of analysis.all) {
    const code = codeIn(node);
    if (!code) continue;
    const place = rule ? '' : `in ${escapeControls(brief(node.kind === 'dynamic' ? root : node))}: `;
    throw new GrammarError(`${place}${code[0]} calls a function, which cannot be written into a module; ${code[1]}`, {
      rule,
    });
  }
  return analysis;
}
