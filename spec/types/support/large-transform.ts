// Programs with a grammar of many rules and a transform of as many, with `.for` and without.

const each = (count: number, write: (index: number) => string, gap = '\n'): string =>
  Array.from({ length: count }, (_, index) => write(index)).join(gap);

interface Kind {
  /** The grammar's rule `r${index}`, where `r.r${count}` is a number. */
  rule(index: number, count: number): string;
  /** The pattern for its record, with a binding `inner`. */
  pattern(index: number): string;
  root(count: number): string;
}

export const kinds: Record<string, Kind> = {
  'statements that nest': {
    rule: (i) =>
      `seq(lex.keyword('w${i}'), lex.identifier.as('k${i}'), r.root.many().as('body'), int.as('size').maybe())`,
    pattern: (i) => `{ k${i}: text(), body: nodes('inner'), size: optional(node()) }`,
    root: (count) => `alt(${each(count + 1, (i) => `r.r${i}`, ', ')})`,
  },
  'a chain of captures': {
    rule: (i) => `seq(any.as('k${i}'), r.r${i + 1}.as('next'))`,
    pattern: (i) => `{ k${i}: text(), next: node('inner') }`,
    root: () => 'r.r0',
  },
  'levels of operators': {
    rule: (i) => `alt(seq(r.r${i}.as('left'), lex.symbol('o${i}').as('op'), r.r${i + 1}.as('right')), r.r${i + 1})`,
    pattern: (i) => `{ left: node('inner'), op: 'o${i}', right: node() }`,
    root: () => 'r.r0',
  },
};

export function largeTransform({ rule, pattern, root }: Kind, count: number, isChecked: boolean): string {
  return `
    import { alt, any, grammar, lexer, node, nodes, optional, seq, text, transform } from 'sprig-peg';
    const lex = lexer();
    const int = lex.integer.as('int');
    const g = grammar({
      root: (r) => ${root(count)},
      ${each(count, (i) => `r${i}: (r) => ${rule(i, count)},`)}
      r${count}: () => int,
    }, { root: 'root' });
    type Ast = number | ${each(count, (i) => `{ type: 'n${i}'; inner: Ast | Ast[] }`, ' | ')};
    const toAst = transform<Ast>(${isChecked ? ').for(g' : '{ strict: true }'})
      .rule({ int: text() }, ({ int }) => Number(int))
      ${each(count, (i) => `.rule(${pattern(count - 1 - i)}, ({ inner }) => ({ type: 'n${count - 1 - i}', inner }))`)}
      ${isChecked ? '.exhaustive()' : ''};
    export const ast: Ast = g.pipe(toAst).parse('');`;
}

/** A pass with a rule for each of `count` kinds, and one that does away with half of them. */
export function largeRewrite(count: number): string {
  const ast = (name: string, size: number): string =>
    `type ${name} = ${each(size, (i) => `{ type: 'n${i}'; k${i}: string; one: ${name}; all: ${name}[] }`, ' | ')};`;
  return `
    import { rewrite } from 'sprig-peg';
    ${ast('Ast', count)}
    ${ast('Core', count / 2)}
    declare const ast: Ast;
    const tidy = rewrite<Ast>()${each(count, (i) => `.rule({ type: 'n${i}' }, (n) => (n.k${i} ? n.one : undefined))`)};
    const lower = rewrite<Ast, Core>()${each(count / 2, (i) => `.rule({ type: 'n${count - 1 - i}' }, (n) => n.one)`)};
    export const core: Core = lower.exhaustive().apply(tidy.apply(ast));`;
}
