// `lex.multiline`: a copy of part of a grammar, in which the lexer's space takes line breaks too. Being a copy, it needs
// nothing of the engines, and a grammar without it pays nothing.
import { match, rule, seq } from './make.js';
import { childrenOf, type Node, type NodeOf, type Rule, readsAsBody, withChildren } from './node.js';
import { spacing } from './tokens.js';

/** What each node that `multiline` has made is to be a copy of, and for which lexer's space. */
const requests = /* @__PURE__ */ new WeakMap<Node, { body: Node; space: Node }>();

/** Copies nodes for one set of lexers. It is given only nodes as they were written, so no recursion makes copies without end. */
class NodeCopier {
  readonly #copies = new WeakMap<Node, Node>();
  readonly #wider = new WeakMap<Node, NodeCopier>();

  /** @param spaces what each lexer's space becomes */
  constructor(private readonly spaces: ReadonlyMap<Node, Node> = new Map()) {}

  /** The copy of `body` under `multiline`, where this copier serves for what is around it. */
  enclose(body: Node, space: Node): Node {
    const inner = this.#with(space);
    return seq(isBracketed(body) ? [this.#closed(body, inner)] : [inner.#copy(space), inner.#copy(body)]);
  }

  #with(space: Node): NodeCopier {
    if (this.spaces.has(space)) return this;
    const kinds = ((space as NodeOf<'skip'>).body as NodeOf<'repeat'>).body;
    const wider = this.#wider.get(space) ?? new NodeCopier(new Map(this.spaces).set(space, spacing([kinds, LINE_END])));
    this.#wider.set(space, wider);
    return wider;
  }

  /** A copy by `inner`, but for the closing brackets: what they skip is outside. */
  #closed(node: Node, inner: NodeCopier): Node {
    if (node.kind === 'rule') return copyOfRule(node, () => this.#closed(node.resolve(), inner));
    const copy = (child: Node, index: number, { length }: readonly Node[]): Node => {
      if (node.kind === 'seq' && length > 1) return (index < length - 1 ? inner : this).#copy(child);
      return node.kind === 'alt' || index === 0 ? this.#closed(child, inner) : this.#copy(child);
    };
    return withChildren(node, childrenOf(node).map(copy));
  }

  #copy(node: Node): Node {
    if (this.spaces.size === 0) return node;
    const copy = this.spaces.get(node) ?? this.#copies.get(node) ?? this.#fresh(node);
    this.#copies.set(node, copy);
    return copy;
  }

  #fresh(node: Node): Node {
    if (node.kind === 'skip') return node;
    if (node.kind === 'dynamic') return { ...node, choose: (...parse) => this.#copy(node.choose(...parse)) };
    // A block has lines of its own again. The line breaks after it are skipped.
    if (node.kind === 'scope' && node.of === 'indentation') return seq([node, ...this.spaces.values()]);
    if (node.kind === 'rule') {
      const asked = requests.get(node);
      return copyOfRule(node, () => (asked ? this.enclose(asked.body, asked.space) : this.#copy(node.resolve())));
    }
    const children = childrenOf(node);
    const copies = children.map((child) => this.#copy(child));
    if (copies.every((copy, index) => copy === children[index])) return node;
    const copy = withChildren(node, copies);
    if (copy.kind !== 'precedence') return copy;
    return { ...copy, levels: copy.levels.map((level) => ({ ...level, operator: this.#copy(level.operator) })) };
  }
}

const LINE_END = /* @__PURE__ */ match('[\\n\\r]', 'u', 'line break');
const OUTSIDE = /* @__PURE__ */ new NodeCopier();

const copyOfRule = (node: Rule, define: () => Node): Rule => ({
  ...node,
  ...rule(node.name, define),
  original: node.original ?? node,
});

/** The text of a literal, or of a token that is one. */
function textOf(outermost: Node): string {
  const nested = new Set([outermost]);
  for (const node of nested) {
    if (node.kind === 'str') return node.text;
    const isToken = node.kind === 'seq' && node.parts.length === 2 && node.parts[1].kind === 'skip';
    if (isToken || (readsAsBody(node) && !requests.has(node))) nested.add(childrenOf(node)[0]);
  }
  return '';
}

/** Whether every match starts with an opening bracket and ends with a closing one. It may say no when that is so. */
function isBracketed(node: Node, outer: readonly Node[] = []): boolean {
  if (requests.has(node) || outer.includes(node)) return false;
  const children = childrenOf(node);
  const holds = (child: Node): boolean => isBracketed(child, [...outer, node]);
  if (node.kind === 'alt') return children.every(holds);
  if (node.kind !== 'seq' || children.length < 2) {
    return (readsAsBody(node) || node.kind === 'seq') && children.length > 0 && holds(children[0]);
  }
  return /[([{]/.test(textOf(children[0])) && /[)\]}]/.test(textOf(children[children.length - 1]));
}

/** `body`, with line breaks added to the lexer's `space`. The copy is made at first use, once every rule is defined. */
export function multiline(body: Node, space: Node): Node {
  const node: Rule = { ...rule('', () => OUTSIDE.enclose(body, space)), original: body };
  requests.set(node, { body, space });
  return node;
}
