// The run-time side of `grammar` and `extend`. Their types are in grammar.ts.
import type { Rule } from '../atoms/node.js';
import { asFunction, asNonEmpty, asOptions, asString, isPlainObject, refuse, unknownName } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';
import type { Atom } from './atom.js';
import { toAtom } from './fluent.js';
import { toRule } from './to-node.js';

type Atoms = Readonly<Record<string, Atom>>;

/** Runs with the references of the grammar in use, which may be an extension of the one it was written for. */
type Definition = (refs: Atoms) => unknown;

type Definitions = ReadonlyMap<string, Definition>;

/** A frozen object with no prototype, so that every name is only data. */
const toTable = (entries: Iterable<readonly [string, Atom]>): Atoms =>
  Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), null));

/** Reading a name that `atoms` lacks is an error, rather than an `undefined` that surfaces elsewhere. */
const guarded = (atoms: Atoms, problem: string): Atoms =>
  new Proxy(atoms, {
    get(_, name) {
      if (typeof name === 'string' && !(name in atoms)) throw unknownName(problem, name, Object.keys(atoms));
      return Reflect.get(atoms, name);
    },
  });

/**
 * The `base` of the rule `name`: each inherited definition under its name. For an override it is also an atom, the
 * definition that was overridden, and then the atom's own members win over rules of the same name.
 */
function toBase(name: string, inherited: Definitions, refs: Atoms): unknown {
  const previous = (key: string, define: Definition): Atom => toAtom(toRule(`base.${key}`, () => define(refs)));
  const overridden = inherited.get(name);
  const atoms = toTable(Array.from(inherited, ([key, define]) => [key, previous(key, define)]));
  if (!overridden) return guarded(atoms, 'the base grammar has no rule');
  const base = atoms[name];
  for (const key of inherited.keys()) {
    if (!(key in base) && key !== 'then') Object.defineProperty(base, key, { value: atoms[key] });
  }
  return base;
}

/** A grammar of the `inherited` rules and those `given`, as an atom with `rules` and `extend`. */
export function ruleSet(given: unknown, options: unknown, inherited?: Definitions, inheritedRoot?: string): unknown {
  const owner = inherited ? 'extend' : 'grammar';
  if (!isPlainObject(given)) refuse(`${owner}'s rules`, 'an object such as { name: (r) => atom }', given);
  const definitions = new Map(inherited);
  for (const [name, value] of Object.entries(given)) {
    asNonEmpty(name, "a rule's name");
    const define = asFunction(value, 'the definition', '(r) => atom', name) as (...args: unknown[]) => unknown;
    definitions.set(name, inherited ? (refs) => define(refs, toBase(name, inherited, refs)) : define);
  }
  const names = [...definitions.keys()];
  if (names.length === 0) throw new GrammarError('grammar needs at least one rule, as in { name: (r) => atom }');
  const { root = inheritedRoot ?? names[0] } = asOptions(options, owner, ['root']);
  const rootName = asString(root, `${owner}'s root`);
  if (!definitions.has(rootName)) throw unknownName(`${owner}'s root is the unknown rule`, rootName, names);

  const siblings = (): readonly Rule[] => nodes;
  const nodes = Array.from(definitions, ([name, define]): Rule => {
    const role = name === rootName ? 'root' : inherited?.get(name) === define ? 'inherited' : undefined;
    return { ...toRule(name, () => define(refs)), siblings, role };
  });
  const rules = toTable(nodes.map((node) => [node.name, toAtom(node)]));
  const refs = guarded(rules, 'the grammar has no rule');
  const extend = (more: unknown, settings: unknown): unknown => ruleSet(more, settings, definitions, rootName);
  return Object.assign(toAtom(nodes[names.indexOf(rootName)]), { rules, extend });
}
