import { rewrite } from 'sprig-peg';
import type { Node } from './ast.js';
import { BUILTINS } from './values.js';

interface Names {
  declared: Set<string>;
  outer?: Names;
  inFunction: boolean;
  /** Whether a line that recovery skipped may have declared more. */
  incomplete: boolean;
}

const knows = (names: Names | undefined, name: string): boolean =>
  names !== undefined && (names.incomplete || names.declared.has(name) || knows(names.outer, name));

/**
 * Reports each name that is unknown or declared twice, before anything runs. A name belongs to its whole block, so
 * functions may call each other. The AST holds no positions: `ctx` finds them, through all the earlier stages.
 */
export const checkNames = rewrite<Node>()
  .scope((): Names => ({ declared: new Set(BUILTINS), inFunction: false, incomplete: false }))
  .enter({ type: 'block' }, ({ statements }, { scope, parent, report, spanOf }) => {
    const declared = new Set<string>();
    const declare = (name: string, holder: object, key: string | number): void => {
      if (declared.has(name)) report(`${name} is already defined`, spanOf(holder, key));
      declared.add(name);
    };
    const isBody = parent?.type === 'def';
    if (isBody) for (const [index, name] of parent.parameters.entries()) declare(name, parent.parameters, index);
    for (const statement of statements) if ('name' in statement) declare(statement.name, statement, 'name');
    const incomplete = statements.some(({ type }) => type === 'invalid');
    return { declared, outer: scope, inFunction: scope.inFunction || isBody, incomplete };
  })
  .rule({ type: 'variable' }, ({ name }, { scope, report }) => {
    if (knows(scope, name)) return;
    report(`${name} is not defined`);
    scope.declared.add(name); // Once in a block is enough.
  })
  .rule({ type: 'return' }, (_, { scope, report }) => {
    if (!scope.inFunction) report('return is outside any function');
  });
