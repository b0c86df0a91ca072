// The syntax tree that every notation is read into. It says what a text means, and no longer how it was spelt.

/** A stretch of the grammar's text, as offsets. */
export interface Extent {
  readonly from: number;
  readonly to: number;
}

export type Form =
  | { readonly kind: 'literal'; readonly text: string; readonly ignoreCase: boolean }
  | PatternForm
  | { readonly kind: 'reference'; readonly name: string }
  | { readonly kind: 'prose'; readonly text: string; readonly isRule?: boolean } // for the user to supply
  | { readonly kind: 'sequence'; readonly parts: readonly Expression[] }
  | {
      readonly kind: 'choice';
      readonly options: readonly Expression[];
      readonly longest?: boolean;
      readonly name?: string;
    } // `name` is for errors
  | (Wrapper<'repeat'> & { readonly min: number; readonly max: number; readonly separator?: Expression | undefined })
  | Wrapper<'optional'>
  | (Wrapper<'lookahead'> & { readonly negate: boolean })
  | (Wrapper<'label'> & { readonly name: string })
  | Wrapper<'pluck'> // Peggy's `@`
  | Wrapper<'text'> // Peggy's `$`
  | (Wrapper<'difference'> & { readonly excluded: Expression }) // EBNF's `A - B`
  | (Wrapper<'predicate'> & { readonly code: string }) // `body` is what remains if the code is ignored
  | TokenForm
  | SprigForm;

/** A token and the space after it. No text spells one: plan/token-rules.ts makes them. */
interface TokenForm extends Wrapper<'token'> {
  /** Whether it is a literal that no letter or digit may follow. */
  readonly isWord: boolean;
  /** The tokens that take its place wherever they match a longer text. */
  readonly rivals: readonly Expression[];
}

/** The atoms that only `String(parser)` prints. */
type SprigForm =
  | {
      readonly kind: 'builtIn';
      readonly name: BuiltIn;
      readonly argument?: string | NumberOptions | undefined;
      readonly default?: string | undefined;
    }
  | Wrapper<'commit' | 'scope'>
  | (Wrapper<'backtracking'> & { readonly longest: boolean })
  | (Wrapper<'capture'> & { readonly name: string })
  | (Wrapper<'nested'> & { readonly window: Expression })
  | { readonly kind: 'anyOrder'; readonly parts: readonly Expression[] }
  | (Wrapper<'precedence'> & { readonly levels: readonly Level[] });

export type BuiltIn =
  | 'any'
  | 'eof'
  | 'startOfInput'
  | 'startOfLine'
  | 'endOfLine'
  | 'newline'
  | 'integer'
  | 'decimal'
  | 'backref'
  | 'fail'
  | 'word';

/** The options of `integer` and `decimal`. */
type NumberOptions = Readonly<Record<string, true | number | bigint>>;

export interface Level {
  readonly fixity: 'left' | 'right' | 'none' | 'prefix' | 'postfix';
  readonly operator: Expression;
}

interface Wrapper<Kind> {
  readonly kind: Kind;
  readonly body: Expression;
}

export interface PatternForm {
  readonly kind: 'pattern';
  readonly source: string;
  readonly flags: string;
  /** What errors call it. */
  readonly name: string;
  /** Whether it stands for a literal that ignores case. */
  readonly isLiteral?: true;
}

/** `leftOut` is a note on the code that stood here. */
export type Expression = Form & Extent & { readonly leftOut?: string };

// These groups are written out, so that no new kind joins one unnoticed. A wrapper's only subexpression is its body.
type LeafKind = 'literal' | 'pattern' | 'reference' | 'prose' | 'builtIn';
type ControlKind = 'lookahead' | 'predicate' | 'commit' | 'scope' | 'backtracking' | 'capture';
export type WrapperKind = ControlKind | 'optional' | 'label' | 'pluck' | 'text' | 'token';

export type ExpressionOf<Kind extends Form['kind']> = Extract<Expression, { kind: Kind }>;

export interface Definition extends Extent {
  readonly name: string;
  readonly body: Expression;
  /** Peggy's display name. */
  readonly display?: string | undefined;
  /** Whether it adds options to an earlier definition, as ABNF's `=/` does. */
  readonly incremental?: boolean;
  /** Whether it stands after `@terminals` or `<?TOKENS?>`. */
  readonly isToken?: boolean;
}

/** The name of the rule that says what may stand between tokens, as EBNF's `@pass` does. */
export const PASS = '@pass';

/** A comment without its markers, or a note on code that belongs to no expression. */
export interface GrammarComment extends Extent {
  readonly text: string;
}

/** The extent alone, to give to an expression that stands in for another. */
export const extentOf = ({ from, to }: Extent): Extent => ({ from, to });

export const literal = (text: string, at: Extent): Expression => ({
  kind: 'literal',
  text,
  ignoreCase: false,
  ...extentOf(at),
});

export const sequence = (parts: readonly Expression[], at: Extent): Expression =>
  parts.length === 1 && parts[0].kind !== 'pluck' ? parts[0] : { kind: 'sequence', parts, ...extentOf(at) };

export const choice = (options: readonly Expression[], at: Extent): Expression =>
  options.length === 1 ? options[0] : { kind: 'choice', options, ...extentOf(at) };

/** `body` under the suffix `?`, `*` or `+`. */
export function suffixed(body: Expression, suffix: string, at: Extent): Expression {
  if (suffix === '?') return { kind: 'optional', body, ...extentOf(at) };
  return { kind: 'repeat', body, min: suffix === '+' ? 1 : 0, max: Infinity, ...extentOf(at) };
}

/** `body` under the prefix `$`, `&` or `!`. */
export function prefixed(body: Expression, prefix: string, at: Extent): Expression {
  if (prefix === '$') return { kind: 'text', body, ...extentOf(at) };
  return { kind: 'lookahead', body, negate: prefix === '!', ...extentOf(at) };
}

/** A copy in which `change` has replaced each direct subexpression. */
export function mapChildren(expression: Expression, change: (child: Expression) => Expression): Expression {
  switch (expression.kind) {
    case 'sequence':
    case 'anyOrder':
      return { ...expression, parts: expression.parts.map((part) => change(part)) };
    case 'choice':
      return { ...expression, options: expression.options.map((option) => change(option)) };
    case 'repeat': {
      const { body, separator } = expression;
      return { ...expression, body: change(body), separator: separator && change(separator) };
    }
    case 'difference':
      return { ...expression, body: change(expression.body), excluded: change(expression.excluded) };
    case 'nested':
      return { ...expression, window: change(expression.window), body: change(expression.body) };
    case 'precedence': {
      const body = change(expression.body);
      const levels = expression.levels.map(({ fixity, operator }) => ({ fixity, operator: change(operator) }));
      return { ...expression, body, levels };
    }
    default:
      expression.kind satisfies LeafKind | WrapperKind;
      return 'body' in expression ? { ...expression, body: change(expression.body) } : expression;
  }
}

export function subexpressions(expression: Expression): Expression[] {
  const children: Expression[] = [];
  mapChildren(expression, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** The expression and all that it holds, outermost first. */
export function descendants(expression: Expression): Expression[] {
  const all = [expression];
  for (const each of all) for (const child of subexpressions(each)) all.push(child);
  return all;
}
