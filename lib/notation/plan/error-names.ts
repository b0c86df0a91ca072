// What errors in the input say, in the grammar's own words: `expected verb`, where there would be a dozen ranges.
//
// A rule goes by its name if it can start with a class of characters, or in several ways of which one has a name.
// One that can only start with a few literals is better served by those, and one that starts as another does by that.
import { maskOf } from '../../atoms/mask.js';
import type { Note } from '../../atoms/node.js';
import { type Definition, descendants, type Expression, mapChildren, subexpressions } from '../syntax.js';
import { emptinessTest } from './empty-matches.js';
import { FirstCharacters, textOf } from './first-characters.js';
import { RuleGraph } from './rule-graph.js';
import { phraseRules, type Tokenised } from './token-rules.js';

/** An error lists this many literals, and from this many single characters on a choice is called by a name. */
const MOST_LITERALS = 8;
const MANY_CHARACTERS = 4;

/** The things that an error would list. */
interface Starts {
  readonly classes: ReadonlySet<string>;
  readonly names: ReadonlySet<string>;
  readonly literals: ReadonlySet<string>;
}

const NONE: Starts = { classes: new Set(), names: new Set(), literals: new Set() };

const one = (sort: keyof Starts, item: string): Starts => ({ ...NONE, [sort]: new Set([item]) });

function union(all: readonly Starts[]): Starts {
  // No decision needs more than one over the limit.
  const joined = (sort: keyof Starts): Set<string> =>
    new Set([...new Set(all.flatMap((starts) => [...starts[sort]]))].slice(0, MOST_LITERALS + 1));
  return { classes: joined('classes'), names: joined('names'), literals: joined('literals') };
}

export class ErrorNames {
  /** The rules that go by their names. */
  readonly rules = new Set<string>();
  readonly #starts = new Map<string, Starts>();
  /** The rules that always read one character. To those that use them they are classes. */
  readonly #characters = new Set<string>();
  readonly #canBeEmpty: (expression: Expression) => boolean;

  constructor(
    private readonly grammar: Tokenised,
    graph: RuleGraph,
  ) {
    this.#canBeEmpty = emptinessTest(graph);
    // A PEG's author can name a rule, so there only a long list of classes is replaced.
    const isPeg = grammar.reader.choice !== 'any';
    for (const { name, body, display } of graph.usedFirst) {
      const starts = this.#startsOf(body);
      const { classes, names, literals } = starts;
      const isMixed = names.size > 0 && names.size + literals.size > 1;
      const isToken = grammar.whole.has(name) && textOf(body) === undefined;
      const isNamed = isPeg
        ? classes.size >= MANY_CHARACTERS
        : classes.size > 0 || isMixed || isToken || literals.size > MOST_LITERALS;
      if (this.#isCharacter(body)) this.#characters.add(name);
      // All the input is expected to be the root, so its name would say nothing.
      if (isNamed && !display && (name !== grammar.root || graph.isUsed(name))) this.rules.add(name);
      const sort = this.#characters.has(name) && !isPeg ? 'classes' : 'names';
      this.#starts.set(name, this.rules.has(name) || display ? one(sort, name) : starts);
    }
  }

  /** The rule with a name on each long choice of the characters that a word may go on with. */
  withNamedChoices(rule: Definition): Definition {
    const named = (expression: Expression): Expression => {
      if (expression.kind !== 'choice' || !this.#isCharacter(expression)) return mapChildren(expression, named);
      const isLong = expression.options.length >= MANY_CHARACTERS && this.#startsOf(expression).classes.size > 0;
      const isNamedAlready = expression === rule.body && this.rules.has(rule.name);
      return isLong && !isNamedAlready ? { ...expression, name: `character of ${rule.name}` } : expression;
    };
    return this.grammar.reader.choice === 'any' ? { ...rule, body: named(rule.body) } : rule;
  }

  #isCharacter(expression: Expression): boolean {
    const text = textOf(expression);
    if (text !== undefined) return [...text].length === 1;
    if (expression.kind === 'reference') return this.#characters.has(expression.name);
    if (expression.kind === 'difference') return this.#isCharacter(expression.body);
    if (expression.kind === 'choice') return expression.options.every((option) => this.#isCharacter(option));
    return expression.kind === 'pattern';
  }

  #startsOf(expression: Expression): Starts {
    const text = textOf(expression);
    if (text !== undefined) return text ? one('literals', text) : NONE;
    if (expression.kind === 'pattern') return one('classes', expression.source);
    // A rule that is not known yet is one that this one is part of.
    if (expression.kind === 'reference') return this.#starts.get(expression.name) ?? NONE;
    if (expression.kind === 'difference') return this.#startsOf(expression.body);
    if (expression.kind === 'lookahead') return NONE;
    const parts = subexpressions(expression);
    const count = expression.kind === 'sequence' ? parts.findIndex((part) => !this.#canBeEmpty(part)) + 1 : 0;
    return union(parts.slice(0, count || parts.length).map((part) => this.#startsOf(part)));
  }
}

/** The advice for an error at space or a comment, if the grammar is EBNF that puts rules in a row and no space between. */
export function spaceAdvice(grammar: Tokenised): Note | undefined {
  const { rules, reader, skips } = grammar;
  if (skips || reader.choice !== 'any' || reader.coreRules) return undefined;
  // What is supplied could be anything, and is taken for no space.
  const spelt = new Map([...rules].map(([name, rule]) => [name, { ...rule, body: withoutProse(rule.body) }]));
  const first = new FirstCharacters(new RuleGraph(spelt));
  const parts = [...phraseRules(grammar)].flatMap((name) => descendants((spelt.get(name) as Definition).body));
  const isRow = (part: Expression): boolean =>
    (part.kind === 'sequence' || part.kind === 'repeat') && descendants(part).some(({ kind }) => kind === 'reference');
  const readsSpace = (part: Expression): boolean =>
    subexpressions(part).length === 0 && (first.of(part) & maskOf(32)) !== 0n;
  if (!parts.some(isRow) || parts.some(readsSpace)) return undefined;
  const reason = 'the grammar has no space or comments between its tokens; to allow them, pass the option skip';
  return { type: 'explain', reason, at: ' \t\n\r#' };
}

const withoutProse = (expression: Expression): Expression =>
  expression.kind === 'prose'
    ? { ...expression, kind: 'literal', text: '?', ignoreCase: false }
    : mapChildren(expression, withoutProse);
