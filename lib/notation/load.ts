// From a grammar's text to a grammar: read, link, plan, build, and check what was built.
import { alt } from '../atoms/make.js';
import type { FromText, Node } from '../atoms/node.js';
import type { Atom } from '../dsl/atom.js';
import { toAtom } from '../dsl/fluent.js';
import { ruleSet } from '../dsl/grammar-rules.js';
import type { Lexer } from '../dsl/lexer.js';
import { toNode } from '../dsl/to-node.js';
import { programOf } from '../engine/program.js';
import { asString, isPlainObject } from '../text/arguments.js';
import { cached } from '../text/cached.js';
import { GrammarError } from '../text/errors.js';
import { quote } from '../text/quote.js';
import { build, type Environment } from './build.js';
import { type Linked, link } from './link.js';
import { gapError, gapsIn, rulesInUse } from './missing.js';
import { mistake } from './mistake.js';
import { type NotationName, OWNERS } from './notations.js';
import { type GrammarPlan, planOf } from './plan/grammar-plan.js';
import type { Term } from './plan/terms.js';
import type { GrammarText } from './read/read-text.js';
import { readAs, refuseForeign } from './read-as.js';
import { toSettings } from './settings.js';

type Atoms = Environment['rules'];

/** What `grammar` returns, untyped. */
interface UntypedGrammar {
  readonly rules: Atoms;
  extend(definitions: unknown, options: unknown): UntypedGrammar;
}

type TextRules = Atom & { readonly rules: Atoms };

/** The environment of the terms whose rules are `rules`. */
function environmentOf(rules: Atoms, linked: Linked, plan: GrammarPlan, supply: Environment['supply']): Environment {
  let lex: Lexer | undefined;
  const environment: Environment = {
    rules,
    supply,
    lex: () => (lex ??= build(plan.lexer as Term, environment) as Lexer),
    goesOn: linked.reader.choice === 'sprig',
  };
  return environment;
}

/** Checks the arguments, and does all that comes before atoms are made or source is written. */
export function prepare(input: unknown, notation: NotationName, options: unknown): [GrammarText, Linked, GrammarPlan] {
  const settings = toSettings(options, OWNERS[notation]);
  const text = readAs(asString(input, `${OWNERS[notation]}'s text`), notation, settings);
  const linked = link(text, settings);
  // Lark's `name: …` reads as a bare expression with labels, in which every rule is missing.
  if (text.reader.choice === 'sprig' && gapsIn(rulesInUse(linked), linked).length > 0) refuseForeign(text.source);
  return [text, linked, planOf(linked)];
}

/** Reports at its place in the text whatever would stop a rule in use from running. */
function refuseMistakes(parser: TextRules, linked: Linked): void {
  try {
    // The first parse finds this analysis done, and the other rules add only what the root does not reach.
    const { analysis } = programOf(toNode(parser, 'the root'));
    analysis.of(alt(rulesInUse(linked).map(({ name }) => toNode(parser.rules[name], 'a rule'))));
  } catch (error) {
    const rule = error instanceof GrammarError && error.line === undefined && linked.rules.get(error.rule ?? '');
    if (!rule) throw error;
    const problem = error.message
      .replace(`in rule ${quote(rule.name)}: `, '')
      .replace('repeat(1) inside', '+ for * inside');
    throw mistake(linked.source, rule.from, problem, rule.name);
  }
}

/** `atoms`, in which a name is also found in another case if the notation ignores case. */
function withAnyCase(atoms: Atoms, spelt: (name: string) => string): Atoms {
  return new Proxy(atoms, { get: (_, name) => Reflect.get(atoms, typeof name === 'string' ? spelt(name) : name) });
}

/** A grammar's text, with all that it takes to make atoms of it. */
interface PlannedGrammar {
  readonly linked: Linked;
  readonly plan: GrammarPlan;
  readonly supply: Environment['supply'];
}

function ruleSetOf({ linked, plan, supply }: PlannedGrammar): UntypedGrammar {
  // Each extension has rules of its own, and all its tokens share one lexer.
  const environments = new WeakMap<Atoms, Environment>();
  const within = (rules: Atoms): Environment =>
    cached(environments, rules, () => environmentOf(rules, linked, plan, supply));
  const definitions = Array.from(plan.rules, ([name, term]) => [name, (rules: Atoms) => build(term, within(rules))]);
  return ruleSet(Object.fromEntries(definitions), { root: linked.root }) as UntypedGrammar;
}

/**
 * The grammar that users get: the root, each of `rules` and each extension all start as the notation requires.
 *
 * @param written the rules that extensions have defined
 */
function exposed(
  set: UntypedGrammar,
  root: string,
  planned: PlannedGrammar,
  written: readonly string[] = [],
): TextRules {
  const { linked, plan } = planned;
  const names = new Map(Object.keys(set.rules).map((name) => [linked.folded(name), name]));
  const spelt = (name: string): string => names.get(linked.folded(name)) ?? name;
  const environment = environmentOf(set.rules, linked, plan, () => undefined);
  const start = (name: string): Node => toNode(build(plan.start(name), environment), 'a rule');
  const tree = linked.nodes ? 'nodes' : linked.kept.size > 0 ? 'keep' : 'labels';
  const rules: Record<string, Atom> = Object.create(null);
  for (const [name, rule] of Object.entries(set.rules)) {
    const fromText: FromText = { tree, start: start(name) };
    rules[name] = toAtom(fromText.start);
    if (!written.includes(name)) Object.assign(toNode(rule, 'a rule'), { fromText });
  }
  const respelt = ([name, define]: [string, unknown]): [string, unknown] => [
    spelt(name),
    typeof define === 'function' ? (refs: Atoms, base: unknown) => define(withAnyCase(refs, spelt), base) : define,
  ];
  const extend = (definitions: unknown, options?: { root?: unknown }): Atom => {
    const more = isPlainObject(definitions)
      ? Object.fromEntries(Object.entries(definitions).map(respelt))
      : definitions;
    const named = typeof options?.root === 'string' ? spelt(options.root) : undefined;
    const open = plan.isOpen ? planned : { ...planned, plan: planOf(linked, true) };
    const extended = (plan.isOpen ? set : ruleSetOf(open)).extend(more, named ? { ...options, root: named } : options);
    return exposed(extended, named ?? root, open, [...written, ...Object.keys(more as object)]);
  };
  Object.freeze(rules);
  return Object.assign(toAtom(start(root)), {
    rules: linked.reader.ignoresCase ? withAnyCase(rules, spelt) : rules,
    extend,
  });
}

/** The checked grammar that `plan` defines. */
export function assemble(linked: Linked, plan: GrammarPlan, supply: Environment['supply']): Atom {
  const planned = { linked, plan, supply };
  const parser = exposed(ruleSetOf(planned), linked.root, planned);
  refuseMistakes(parser, linked);
  return parser;
}

/** The grammar that a text describes. `options` are those of `fromPeg`, `fromAbnf` and `fromEbnf`. */
export function load(input: unknown, notation: NotationName, options?: unknown): Atom {
  const [, linked, plan] = prepare(input, notation, options);
  const gaps = gapsIn(rulesInUse(linked), linked);
  if (gaps.length > 0) throw gapError(gaps, linked);
  return assemble(linked, plan, (prose) => {
    const atom = linked.supplied(prose.text);
    if (atom === undefined) throw gapError([prose], linked);
    return toAtom(toNode(atom, `what is supplied for ${quote(prose.text)}`));
  });
}
