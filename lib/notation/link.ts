// Gives every name in a grammar its meaning. Afterwards each rule is defined once, each reference spells the name of
// a rule exactly, and no predicate is left. What the text does not define is a rule whose body is prose.
import { unknownName } from '../text/arguments.js';
import { cached } from '../text/cached.js';
import { quote, shorten } from '../text/quote.js';
import type { Source } from '../text/source.js';
import { mistake } from './mistake.js';
import { type GrammarText, readText } from './read/read-text.js';
import type { NotationReader } from './read/reader.js';
import type { NotationSettings } from './settings.js';
import {
  choice,
  type Definition,
  descendants,
  type Expression,
  type Extent,
  extentOf,
  mapChildren,
  PASS,
} from './syntax.js';

export interface Linked {
  readonly source: Source;
  readonly reader: NotationReader;
  /** By name: those of the text in its order, then the others that it uses. */
  readonly rules: ReadonlyMap<string, Definition>;
  readonly root: string;
  /** The key of each kept rule: its name as the user spelt it. */
  readonly kept: ReadonlyMap<string, string>;
  /** Under `nodes`, the `rule` of each listed rule's nodes: its name as the user spelt it. */
  readonly nodes: ReadonlyMap<string, string> | undefined;
  /** The rules that are tokens, which matters to `skip` and `ignoreCase`. */
  readonly tokens: ReadonlySet<string>;
  /** Whether anything may stand between tokens. */
  readonly skips: boolean;
  readonly settings: NotationSettings;
  /** What the user gave for a prose value, if anything. */
  readonly supplied: (text: string) => unknown;
  /** The form in which names are compared. */
  readonly folded: (name: string) => string;
}

/** Makes a core rule seem to stand where it is first used, since its own text is not the user's. */
const movedTo = (at: Extent, expression: Expression): Expression => ({
  ...mapChildren(expression, (child) => movedTo(at, child)),
  ...extentOf(at),
});

const optionsOf = (body: Expression): readonly Expression[] => (body.kind === 'choice' ? body.options : [body]);

class RuleLinker {
  /** By folded name. */
  readonly rules = new Map<string, Definition>();
  readonly #supplied: ReadonlyMap<string, unknown>;
  readonly #core: ReadonlyMap<string, Definition>;

  constructor(
    private readonly text: GrammarText,
    private readonly settings: NotationSettings,
  ) {
    const { reader } = text;
    const core = reader.coreRules ? readText(reader.coreRules, undefined, () => reader).definitions : [];
    this.#core = new Map(core.map((rule) => [this.folded(rule.name), rule]));
    this.#supplied = new Map(settings.rules.map(([name, atom]) => [this.folded(name.replace(/^<(.*)>$/, '$1')), atom]));
  }

  readonly folded = (name: string): string => (this.text.reader.ignoresCase ? name.toLowerCase() : name);

  readonly supplied = (text: string): unknown => this.#supplied.get(this.folded(text));

  /** Collects the definitions. One with a prose value that is left open gives way to an atom supplied under its name. */
  define(): void {
    const { definitions, source } = this.text;
    const isOpen = (part: Expression): boolean => part.kind === 'prose' && this.supplied(part.text) === undefined;
    for (const rule of definitions.filter(({ incremental }) => !incremental)) {
      const earlier = this.rules.get(this.folded(rule.name));
      if (earlier) {
        const advice = this.text.reader.coreRules ? '; to add options to it, write =/' : '';
        const line = source.position(earlier.from).line;
        throw mistake(source, rule.from, `${quote(rule.name)} is already defined on line ${line}${advice}`);
      }
      const givesWay = this.supplied(rule.name) !== undefined && descendants(rule.body).some(isOpen);
      this.rules.set(this.folded(rule.name), givesWay ? this.#outside(rule.name, rule) : rule);
    }
    for (const addition of definitions.filter(({ incremental }) => incremental)) {
      const base = this.#find(addition.name, { from: addition.from, to: addition.from });
      const at = { from: Math.min(base.body.from, addition.body.from), to: Math.max(base.to, addition.to) };
      const body = choice([...optionsOf(base.body), ...optionsOf(addition.body)], at);
      this.rules.set(this.folded(base.name), { ...base, body });
    }
  }

  /** Rules that turn up meanwhile are visited too, since a Map's iterator sees later entries. */
  resolve(): void {
    for (const [key, rule] of this.rules) this.rules.set(key, { ...rule, body: this.#resolved(rule.body, rule.name) });
  }

  /** The rule that an option names. */
  named(name: string, option: string): string {
    const key = this.folded(name);
    if (this.rules.has(key) || this.#core.has(key)) return this.#find(name, { from: 0, to: 0 }).name;
    const names = Array.from(this.rules.values(), (rule) => rule.name);
    throw unknownName(`${option} names the unknown rule`, name, names);
  }

  #outside(name: string, at: Extent): Definition {
    return { name, body: { kind: 'prose', text: name, isRule: true, ...extentOf(at) }, ...extentOf(at) };
  }

  /** The rule of that name: the text's own, or else a supplied one, a core rule or a missing one. */
  #find(name: string, at: Extent): Definition {
    const key = this.folded(name);
    return cached(this.rules, key, () => {
      const core = this.supplied(name) === undefined ? this.#core.get(key) : undefined;
      return core ? { name: core.name, body: movedTo(at, core.body), ...extentOf(at) } : this.#outside(name, at);
    });
  }

  #resolved(expression: Expression, rule: string): Expression {
    switch (expression.kind) {
      case 'reference':
        return { ...expression, name: this.#find(expression.name, expression).name };
      case 'prose':
        return this.#namesRule(expression.text, rule) && !expression.isRule
          ? { kind: 'reference', name: this.#find(expression.text, expression).name, ...extentOf(expression) }
          : expression;
      case 'predicate': {
        const { code, body, from, leftOut } = expression;
        if (!this.settings.ignoresPredicates) {
          const shown = shorten(code.replace(/\s+/g, ' '), 40);
          const [problem, atoms] = code.startsWith('|')
            ? [`the count ${shown} is worked out while parsing`, 'capture and dynamic']
            : [`the predicate ${shown} is code, which is never run`, 'where'];
          const advice = `Pass predicates: 'ignore' to leave it out, and use extend to write the rule with ${atoms}`;
          throw mistake(this.text.source, from, `${problem}. ${advice}`, rule);
        }
        const note = `Predicate left out: ${code}`;
        return { ...this.#resolved(body, rule), leftOut: leftOut ? `${note}\n${leftOut}` : note };
      }
      default:
        return mapChildren(expression, (child) => this.#resolved(child, rule));
    }
  }

  /** RFC 5234 lets a rule's name stand in angle brackets. In its own rule, as in `host = <host>`, it is prose. */
  #namesRule(prose: string, within: string): boolean {
    const key = this.folded(prose);
    const isDefined = this.rules.has(key) || this.#core.has(key);
    return this.text.reader.coreRules !== undefined && isDefined && key !== this.folded(within);
  }
}

const isInCapitals = (name: string): boolean => name === name.toUpperCase() && name !== name.toLowerCase();

/** The rules that the user names or the text marks, or else those in capitals. What is supplied is always a token. */
function tokensOf(rules: readonly Definition[], given: readonly string[] | RegExp | undefined): Set<string> {
  const areMarked = rules.some(({ isToken }) => isToken);
  const isChosen = ({ name, isToken }: Definition): boolean => {
    if (given) return given instanceof RegExp ? name.search(given) >= 0 : given.includes(name);
    return areMarked ? isToken === true : isInCapitals(name);
  };
  const tokens = rules.filter((rule) => isChosen(rule) || rule.body.kind === 'prose' || rule.name === PASS);
  return new Set(tokens.map(({ name }) => name));
}

export function link(text: GrammarText, settings: NotationSettings): Linked {
  const linker = new RuleLinker(text, settings);
  linker.define();
  linker.resolve();
  const own = text.definitions.map(({ name }) => name).filter((name) => name !== PASS);
  const root = linker.named(settings.root ?? own[0] ?? PASS, 'root');
  const spelt = (names: readonly string[], option: string): Map<string, string> =>
    new Map(names.map((name) => [linker.named(name, option), name]));
  const kept = spelt(settings.keep, 'keep');
  // Of `a = …` and `A =/ …`, the first spelling is the rule's.
  const nodes = settings.nodes && spelt(settings.nodes === true ? own.toReversed() : settings.nodes, 'nodes');
  const { tokens } = settings;
  const named = tokens === undefined || tokens instanceof RegExp ? tokens : [...spelt(tokens, 'tokens').keys()];
  const rules = new Map(Array.from(linker.rules.values(), (rule) => [rule.name, rule]));
  return {
    source: text.source,
    reader: text.reader,
    rules,
    root,
    kept,
    nodes,
    tokens: tokensOf([...rules.values()], named),
    skips: settings.skip !== undefined || rules.has(PASS),
    settings,
    supplied: linker.supplied,
    folded: linker.folded,
  };
}
