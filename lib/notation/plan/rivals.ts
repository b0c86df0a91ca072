// Finds, for each use of a token, the other tokens that could stand in its place and be longer. Without them the search
// would read Turtle's `(1.5)` as the two numbers `1` and `.5`, where a lexer reads one.
//
// The rules become one graph of the places between tokens. A rule's end leads to the place after each of its uses, so
// a use may get too many rivals, but never more than a lexer gives it, for which every token is a rival of every other.
import { solve } from '../../atoms/fixed-point.js';
import { cached } from '../../text/cached.js';
import { type Definition, type Expression, type ExpressionOf, subexpressions } from '../syntax.js';
import { type FirstCharacters, textOf } from './first-characters.js';

type Token = ExpressionOf<'token'>;

class FlowNode {
  /** The places that the same position of the input may also be: later in the rules, and earlier. */
  readonly next: FlowNode[] = [];
  readonly previous: FlowNode[] = [];
  /** The tokens that can come here, as bits. */
  tokens = 0n;
}

/** Adds the tokens of each place to those of all the places that lie in one direction from it. */
function spread(places: readonly FlowNode[], direction: 'next' | 'previous'): void {
  solve(places, (place, revisit) => {
    for (const other of place[direction]) {
      if ((other.tokens | place.tokens) !== other.tokens) revisit(other);
      other.tokens |= place.tokens;
    }
  });
}

class PlaceGraph {
  readonly places: FlowNode[] = [];
  /** Each use of a literal or of a token's rule, with the place before it. */
  readonly uses = new Map<Token, FlowNode>();
  /** One use of each different token. Its bit is its index here. */
  readonly distinct: Token[] = [];
  readonly #bits = new Map<string, bigint>();
  readonly #ends = new Map<string, [start: FlowNode, end: FlowNode]>();

  constructor(
    rules: readonly Definition[],
    private readonly first: FirstCharacters,
  ) {
    for (const { name } of rules) this.#ends.set(name, [this.#place(), this.#place()]);
    for (const { name, body } of rules) this.#add(body, ...(this.#ends.get(name) as [FlowNode, FlowNode]));
  }

  #place(): FlowNode {
    return this.places[this.places.push(new FlowNode()) - 1];
  }

  #join(from: FlowNode, to: FlowNode): void {
    from.next.push(to);
    to.previous.push(from);
  }

  #add(expression: Expression, from: FlowNode, to: FlowNode): void {
    const mayBeLeftOut = expression.kind !== 'reference' && this.first.canBeEmpty(expression);
    if (mayBeLeftOut) this.#join(from, to);
    if (expression.kind === 'token') this.#addUse(expression, from);
    else if (expression.kind === 'reference') {
      const [start, end] = this.#ends.get(expression.name) as [FlowNode, FlowNode];
      this.#join(from, start);
      this.#join(end, to);
    } else if (expression.kind === 'sequence') {
      const { parts } = expression;
      const between = [from, ...parts.slice(1).map(() => this.#place()), to];
      for (const [index, part] of parts.entries()) this.#add(part, between[index], between[index + 1]);
    } else if (expression.kind === 'repeat') {
      const [start, end] = [this.#place(), this.#place()];
      this.#join(from, start);
      this.#add(expression.body, start, end);
      if (expression.separator) this.#add(expression.separator, end, start);
      else this.#join(end, start);
      this.#join(end, to);
    } else if (expression.kind === 'difference') this.#add(expression.body, from, to);
    else for (const part of subexpressions(expression)) this.#add(part, from, to);
  }

  #addUse(token: Token, place: FlowNode): void {
    const { body } = token;
    const key = body.kind === 'reference' ? `rule ${body.name}` : textOf(body) && `text ${textOf(body)}`;
    if (!key) return;
    place.tokens |= cached(this.#bits, key, () => 1n << BigInt(this.distinct.push(token) - 1));
    this.uses.set(token, place);
  }
}

/** Whether `rival` may match a longer text than `token` from one position, in a way that nothing else rules out. */
function mayOutrun(rival: Token, token: Token, first: FirstCharacters): boolean {
  const [theirs, ours] = [textOf(rival.body)?.toLowerCase(), textOf(token.body)?.toLowerCase()];
  if (theirs !== undefined && ours !== undefined) {
    const runsOn = token.isWord && /^\p{ID_Continue}/u.test(theirs.slice(ours.length));
    return theirs.length > ours.length && theirs.startsWith(ours) && !runsOn;
  }
  // A keyword is a name at most, and so no longer than the name that starts where it does.
  if (theirs !== undefined && /^(?:.|\p{ID_Continue}+)$/su.test(theirs)) return false;
  const isSame =
    rival.body.kind === 'reference' && token.body.kind === 'reference' && rival.body.name === token.body.name;
  return !isSame && (first.of(rival) & first.of(token)) !== 0n;
}

/** The rivals of each token in `rules`, which are all the rules that are made of tokens. */
export function rivalsIn(rules: readonly Definition[], first: FirstCharacters): Map<Token, Expression[]> {
  const { places, uses, distinct } = new PlaceGraph(rules, first);
  spread(places, 'previous');
  spread(places, 'next');
  const rivalsAt = (token: Token, { tokens }: FlowNode): Expression[] => {
    const bits = tokens.toString(2);
    const beside = distinct.filter((_, index) => bits[bits.length - 1 - index] === '1');
    return beside.filter((rival) => mayOutrun(rival, token, first)).map(({ body }) => body);
  };
  // What matches nothing is not in the place of anything.
  return new Map(Array.from(uses, ([token, place]) => [token, first.canBeEmpty(token) ? [] : rivalsAt(token, place)]));
}
