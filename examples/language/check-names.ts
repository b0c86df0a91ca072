import { type Declaration, type DeclareOptions, rewrite } from 'sprig-peg';
import type { Node } from './ast.js';
import { BUILTINS } from './values.js';

interface Names {
  /** A built-in name has no declaration, nor has an unknown one that was reported. */
  declared: Map<string, Declaration | undefined>;
  outer?: Names;
  inFunction: boolean;
  /** Whether a line that recovery skipped may have declared more. */
  incomplete: boolean;
}

const homeOf = (name: string, names: Names | undefined): Names | undefined =>
  !names || names.declared.has(name) ? names : homeOf(name, names.outer);

/**
 * Reports each name that is unknown or declared twice, before anything runs, and tells an editor what each refers to. A
 * name belongs to its whole block, so functions may call each other. The AST holds no positions: `ctx` finds them,
 * through all the earlier stages.
 */
export const checkNames = rewrite<Node>()
  .scope(
    (): Names => ({
      declared: new Map(BUILTINS.map((name) => [name, undefined])),
      inFunction: false,
      incomplete: false,
    }),
  )
  .enter({ type: 'block' }, ({ statements }, { scope, parent, declare, report, spanOf }) => {
    const declared: Names['declared'] = new Map();
    const add = (name: string, options: DeclareOptions): void => {
      const declaration = declare(name, options);
      if (declared.has(name)) report(`${name} is already defined`, options.span);
      else declared.set(name, declaration);
    };
    const isBody = parent?.type === 'def';
    const parameters = isBody ? parent.parameters : [];
    for (const [index, name] of parameters.entries()) {
      const span = spanOf(parameters, index);
      add(name, { kind: 'parameter', span, extent: span });
    }
    for (const each of statements) {
      if (!('name' in each)) continue;
      const where = { span: spanOf(each, 'name'), extent: spanOf(each) };
      if (each.type === 'let') add(each.name, { ...where, kind: 'variable' });
      else add(each.name, { ...where, kind: 'function', detail: `def ${each.name}(${each.parameters.join(', ')})` });
    }
    const incomplete = scope.incomplete || statements.some(({ type }) => type === 'invalid');
    return { declared, outer: scope, inFunction: scope.inFunction || isBody, incomplete };
  })
  .rule({ type: 'variable' }, ({ name }, { scope, refer, report }) => {
    const home = homeOf(name, scope);
    const declaration = home?.declared.get(name);
    if (declaration) refer(declaration);
    if (home || scope.incomplete) return;
    report(`${name} is not defined`);
    scope.declared.set(name, undefined); // Once in a block is enough.
  })
  .rule({ type: 'return' }, (_, { scope, report }) => {
    if (!scope.inFunction) report('return is outside any function');
  });
