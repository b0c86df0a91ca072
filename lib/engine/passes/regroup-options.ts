// `alt` takes the options of an `alt` inside it as its own. That hides what two options have in common, so this puts the
// inner choice together again if the option before starts with it:  (a / b) c / a / b  ->  (a / b) c / (a / b)
import type { Facts } from '../../atoms/analysis/facts.js';
import { kindIn } from '../../atoms/node.js';

const startsWithChild = kindIn('seq', 'as', 'item', 'yield', 'note');

/** The ordered choice that `option` starts with. One that recurses is left alone, since it counts towards `maxDepth`. */
function choiceAtStart(option: Facts): Facts | undefined {
  let facts: Facts | undefined = option;
  while (facts && startsWithChild(facts.node)) facts = facts.children[0];
  return facts?.node.kind === 'alt' && !facts.node.longest && !facts.reentered && !facts.cycle ? facts : undefined;
}

export function regroupOptions(options: readonly Facts[]): Facts[] {
  const regrouped: Facts[] = [];
  for (let next = 0; next < options.length; ) {
    const inner = choiceAtStart(options[next]);
    regrouped.push(options[next++]);
    if (inner && inner.children.length > 1 && inner.children.every((child, index) => child === options[next + index])) {
      regrouped.push(inner);
      next += inner.children.length;
    }
  }
  return regrouped;
}
