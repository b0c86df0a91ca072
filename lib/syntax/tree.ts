// The syntax tree as users see it. A node's children are made when they are first asked for, and its text and span
// each time.
import type { Source, Span } from '../text/source.js';
import { KINDS, type TokenKind } from './spelling.js';
import { END_TOKEN, FIRST_NODE, FIRST_TOKEN, NODE, RULE_NAME, type SyntaxTable } from './table.js';

/** A match of a named rule. Except for the root, it neither starts nor ends with space or a comment. */
export interface SyntaxNode {
  /** The rule's name. It is `''` for a root that is no named rule. */
  readonly rule: string;
  /** The nodes and tokens in it, in order. Their texts join up to its own. */
  readonly children: readonly (SyntaxNode | SyntaxToken)[];
  /** All of its source text. */
  readonly text: string;
  /** Where it is. */
  readonly span: Span;
  /** Only a token has a kind. */
  readonly kind?: undefined;
}

/** A leaf of the syntax tree. */
export interface SyntaxToken {
  // Spelt out, since users' declaration files could not name an alias that is not exported.
  /** What it is. `'error'` is text that a repair left out. */
  readonly kind: 'keyword' | 'name' | 'string' | 'number' | 'symbol' | 'comment' | 'space' | 'error';
  /** The token as it is written. */
  readonly text: string;
  /** Where it is. */
  readonly span: Span;
  /** Whether a repair put it in. Its text and its span are then empty. */
  readonly missing?: true;
  /** Only a node has a rule. */
  readonly rule?: undefined;
  /** Only a node has children. */
  readonly children?: undefined;
}

interface Syntax {
  readonly table: SyntaxTable;
  readonly source: Source;
}

/** A run of tokens. */
export class SyntaxPart {
  readonly #syntax: Syntax;
  readonly #first: number;
  readonly #end: number;

  constructor(syntax: Syntax, first: number, end: number) {
    this.#syntax = syntax;
    this.#first = first;
    this.#end = end;
  }

  /** Which tree a part is of, and which tokens it has. */
  static placeOf(part: SyntaxPart): { syntax: Syntax; first: number; end: number } {
    return { syntax: part.#syntax, first: part.#first, end: part.#end };
  }

  get text(): string {
    const { table, source } = this.#syntax;
    return source.text.slice(table.starts[this.#first], table.starts[this.#end]);
  }

  get span(): Span {
    const { table, source } = this.#syntax;
    return source.span(table.starts[this.#first], table.starts[this.#end]);
  }
}

class Token extends SyntaxPart implements SyntaxToken {
  readonly kind: TokenKind;
  declare readonly missing?: true;

  constructor(syntax: Syntax, index: number) {
    super(syntax, index, index + 1);
    const { kinds, starts } = syntax.table;
    this.kind = KINDS[kinds[index]];
    if (starts[index] === starts[index + 1]) this.missing = true;
  }

  toJSON(): unknown {
    return { ...this, text: this.text, span: this.span };
  }
}

class Branch extends SyntaxPart implements SyntaxNode {
  readonly rule: string;
  /** Where it stands in `nodes`, until its children have been made. The root stands after all the others. */
  #children: number | (Branch | Token)[];

  constructor(syntax: Syntax, rule: string, at: number, first: number, end: number) {
    super(syntax, first, end);
    this.rule = rule;
    this.#children = at;
  }

  get children(): (Branch | Token)[] {
    if (typeof this.#children === 'number') this.#children = childrenOf(this, this.#children);
    return this.#children;
  }

  toJSON(): unknown {
    return { rule: this.rule, span: this.span, children: this.children };
  }
}

function childrenOf(parent: Branch, at: number): (Branch | Token)[] {
  const { syntax, first, end } = SyntaxPart.placeOf(parent);
  const { nodes, names } = syntax.table;
  const firstNode = at < nodes.length ? nodes[at + FIRST_NODE] : 0;
  let count = end - first;
  for (let child = at - NODE; child >= firstNode; child = nodes[child + FIRST_NODE] - NODE)
    count += 1 - (nodes[child + END_TOKEN] - nodes[child + FIRST_TOKEN]);
  const children = new Array<Branch | Token>(count);
  let token = end;
  for (let child = at - NODE; child >= firstNode; child = nodes[child + FIRST_NODE] - NODE) {
    const childEnd = Math.max(Math.min(nodes[child + END_TOKEN], token), first);
    while (token > childEnd) children[--count] = new Token(syntax, --token);
    token -= nodes[child + END_TOKEN] - nodes[child + FIRST_TOKEN];
    children[--count] = new Branch(syntax, names[nodes[child + RULE_NAME]], child, token, childEnd);
  }
  while (token > first) children[--count] = new Token(syntax, --token);
  return children;
}

export function rootOf(syntax: Syntax): SyntaxNode {
  const { root, nodes, kinds } = syntax.table;
  return new Branch(syntax, root, nodes.length, 0, kinds.length);
}
