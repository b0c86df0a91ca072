import { rewrite } from 'sprig-peg';
import type { Member, Node } from './ast.js';
import { type Imports, visibleFrom } from './resolve-names.js';

/** The fields of a message. Those in a oneof share its numbers. */
const fieldsOf = (body: Member[]) =>
  body
    .flatMap((member): Member[] => (member.type === 'oneof' ? member.body : [member]))
    .filter((member) => member.type === 'field' || member.type === 'map');

/** Reports every unknown type, and every field number that is used twice. One pass does both, so one run tells all. */
export const findMistakes = rewrite<Node, Node, Imports>()
  .scope(() => ({ lacksImport: false }))
  .enter({ type: 'file' }, (file, { context }) => ({ lacksImport: visibleFrom(file, context).includes(undefined) }))
  .rule({ type: 'reference' }, ({ name, fullName }, { scope, report, warn }) => {
    if (fullName !== undefined) return;
    if (scope.lacksImport) warn(`${name} is not defined, unless by an import that was not given`);
    else report(`${name} is not defined`);
  })
  .rule({ type: 'message' }, ({ body }, { report, spanOf }) => {
    const owners = new Map<number, string>();
    for (const field of fieldsOf(body)) {
      const owner = owners.get(field.number);
      if (owner === undefined) owners.set(field.number, field.name);
      else report(`${owner} already has the number ${field.number}`, spanOf(field, 'number'));
    }
  });
