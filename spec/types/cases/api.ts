// Every public signature, with every option. A change that breaks this program breaks users' programs.

import * as s from 'sprig-peg';
import * as notation from 'sprig-peg/notation';
import { matchers, type ParserMatchers } from 'sprig-peg/testing';
import * as tools from 'sprig-peg/tools';
import { z } from 'zod';
import { tree, value } from './assert.js';

type K = { k: string };
const k = s.any.as('k');

// Atoms
tree(s.str('a', { ignoreCase: true })).is<string>();
tree(s.alt(s.match('a'), s.match(/a/), s.word('a'), s.take(1), s.until('a'), s.remainder, s.backref('a'))).is<string>();
tree(s.alt(s.oneOf('a'), s.noneOf('a'), s.range('a', 'z'), ...Object.values(s.chars))).is<string>();
tree(s.alt(s.integer({ base: 2, sign: true, min: 0, max: 1n }), s.decimal({ sign: true }))).is<string>();
tree(s.alt(s.eof, s.startOfInput, s.startOfLine, s.endOfLine, s.present(k), s.absent(/a/))).is<null>();
tree(s.seq('a', k, /a/)).is<K>();
tree(s.longest(k, 'a', s.fail('no'))).is<K | string>();
tree(s.alt(s.repeat(k, 0, 1), s.block(k))).is<K[]>();
tree(s.maybe(k)).is<K | null>();
tree(
  s.alt(
    s.commit(k),
    s.scope(k),
    s.nextLine(k),
    s.rule('k', () => k),
  ),
).is<K>();
tree(s.dynamic((captures) => s.str(captures.name).as('k'))).is<K>();
const levels: s.PrecedenceLevel[] = [{ left: k }, { right: 'a' }, { none: /a/ }, { prefix: 'a' }, { postfix: 'a' }];
s.precedence(k, levels) satisfies s.Atom;

// Their methods
tree(s.alt(k.repeat(0, 1), k.repeatUntil('a', { min: 1 }))).is<K[]>();
tree(k.sepBy(',', { min: 0, max: 1, trailing: 'required' })).is<K[]>();
tree(k.maybe()).is<K | null>();
tree(s.alt(k.present(), k.absent(), k.ignore())).is<null>();
tree(s.alt(k.text(), k.replaceWith('a'))).is<string>();
tree(s.any.nested(k).between('(', /\)/).except('a').capture('a').label('a').hide().explain('a').recover(';')).is<K>();
tree(k.where((text) => text === 'a', 'no').where(Boolean, (text) => text.trim())).is<K>();
tree(k.suggest(['a'], { max: 1, level: 1 }).suggest((typed) => new Set([typed.trim()]))).is<K>();
value(k.toString() + k.pipe(String).toString()).is<string>();

// Grammars and lexers
const list = (r: s.Refs<'item'>) => r.item.sepBy(',');
const lists = s.grammar({ list, item: () => k }, { root: 'list' });
tree(lists).is<K[]>();
tree(lists.rules.item).is<K>();
tree(lists.extend({ item: (_, base) => base.text() }, { root: 'item' })).is<string>();
const spacing: s.LexerOptions = { space: ' ', lineComment: '#', blockComment: ['(', ')'], nestedComments: true };
const lex: s.Lexer = s.lexer({ ...spacing, identifier: /a/, keywords: ['a'], ignoreCase: true });
tree(lex.fully(lex.token(k))).is<K>();
tree(lex.multiline(k)).is<K>();
tree(s.seq(lex.afterLineBreak, s.backref('a', { default: '+' }))).is<string>();
tree(s.block(k, { inline: true })).is<K[]>();
tree([k].map(s.backtracking).map(s.block)[0]).is<K[]>();
tree(s.grammar({ list: (r) => lex.multiline(r.list.many().between('(', ')')).as('in') })).is<Nested>();
type Nested = { in: Nested[] };
tree(s.alt(lex.symbol('a'), lex.keyword('a'), lex.identifier, lex.integer, lex.decimal, lex.string)).is<string>();
value(lex.tokenize('')).is<s.Token[]>();
type TokenKind = 'keyword' | 'identifier' | 'integer' | 'decimal' | 'string' | 'symbol';
value(lex.tokenize('')[0]).is<{ kind: TokenKind; text: string; span: s.Span }>();

// Running
declare const input: s.Input;
declare const engine: s.Engine;
value(input).is<string | Uint8Array | ArrayBuffer>();
value(engine).is<'compiled' | 'interpreted'>();
s.configure({ engine });
const options: s.ParseOptions = { source: 'a', spans: true, context: 1, encoding: 'utf-8', maxDepth: 1, engine };
const from: s.PrefixOptions = { ...options, start: 1 };
value(k.parse(input, options)).is<s.Infer<typeof k>>();
value(k.test(input, options)).is<boolean>();
value(k.parsePrefix(input, from)).is<{ data: K; end: number }>();
value([...k.scan(input, from)]).is<{ data: K; span: s.Span }[]>();
const result: s.ParseResult<K> = k.safeParse(input, options);
if (result.success) value(result.data).is<K>();
else value(result.error).is<s.ParseError | s.ValidationError | s.TransformError | s.LimitError>();
value(k.parseWithRecovery(input, options)).is<{ data: s.Tree | undefined; errors: s.InputError[] }>();
value(s.any.pipe((text) => text.length).parseWithRecovery(input)).is<s.Recovered<number>>();
value(s.spanOf({}, 'k') ?? s.spanOf([], 0)).is<{ start: s.Position; end: s.Position } | undefined>();
declare const position: s.Position;
value(position).is<{ offset: number; line: number; column: number }>();

declare const bytes: AsyncIterable<Uint8Array>;
declare const web: ReadableStream<Uint8Array>;
const sources: s.Chunks[] = [input, ['a'], bytes, web];
const streaming: s.StreamOptions<K> = {
  ...options,
  header: k,
  onHeader: (header) => value(header).is<K>(),
  onError: (bad: s.BadRecord) => value(bad).is<{ text: string; span: s.Span; error: s.InputError }>(),
  skip: s.chars.newline,
  separator: ',',
  footer: s.eof,
  frame: /.+/,
  resync: /;/,
  overlong: 'report',
  maxRecordLength: 1,
  signal: new AbortController().signal,
};
value(k.stream(sources[0], streaming)).is<AsyncIterableIterator<K>>();
const later = k.pipe(async () => 1);
value(later.stream(web)).is<AsyncIterableIterator<Promise<number>>>();
value(later.stream(web, { awaitStages: true })).is<AsyncIterableIterator<number>>();
k.stream(web, { awaitStages: true, header: later, onHeader: (header) => value(header).is<number>() });
// @ts-expect-error
k.records('', { awaitStages: true });
k.stream(web, { header: k, onHeader: (header) => value(header).is<K>() });

// Errors
declare const thrown: unknown;
if (thrown instanceof s.SprigError) {
  value(thrown.offset ?? thrown.line ?? thrown.column).is<number | undefined>();
  value(thrown.source).is<string | undefined>();
}
if (thrown instanceof s.ParseError) {
  value(thrown.offset + thrown.line + thrown.column).is<number>();
  value([thrown.expected, thrown.reasons, [thrown.causeTree()]]).is<string[][]>();
  value(thrown.found).is<string | null>();
}
if (thrown instanceof s.ValidationError) {
  value(thrown.issues).is<s.ValidationIssue[]>();
  value(thrown.issues[0].span).is<s.Span | undefined>();
  thrown.issues satisfies z.core.$ZodIssue[];
}
if (thrown instanceof s.TransformError) value(thrown.cause).is<unknown>();
if (thrown instanceof s.LimitError) thrown.option satisfies string;
if (thrown instanceof s.GrammarError) value(thrown.rule).is<string | undefined>();

// Transforms; transforms.ts has what each pattern binds.
const settings: s.TransformOptions = { strict: false };
const pattern = { k: s.text() } satisfies s.Pattern;
const measure: s.Handler<typeof pattern, number> = (bound) => bound.k.length;
const lengths = s.transform<number>(settings).rule(pattern, measure);
const scaled = s.transform<number, Date>({ strict: true }).rule(
  {
    a: s.simple('b'),
    c: s.sequence(),
    d: s.subtree('e'),
    f: s.nodes('g'),
    h: s.optional(s.each(s.node())),
    ...s.rest(),
  },
  (_, ctx: s.HandlerContext<Date, 'b' | 'c' | 'e' | 'g' | 'h'>) => {
    value(ctx.span ?? ctx.spanOf('b')).is<s.Span | undefined>();
    return ctx.context.getTime() || ctx.fail('no', ctx.span);
  },
  { when: ({ g }, { context }) => g.length > context.getTime() },
);
value(scaled.extend(lengths).apply({ k: 'a' }, new Date())).is<number>();
const boxed: s.StageFunction<number, number[], Date> = (n, ctx: s.StageContext<Date>) =>
  ctx.context ? ctx.locate([n], ctx.spanOf(n), [ctx.spanOf(n, 0)]) : ctx.fail('no', ctx.spanOf(n));
value(k.pipe(lengths).pipe(boxed)).is<s.Parser<number[]>>();
tree(k.pipe(lengths.pipe((n) => n > 0).pipe(z.literal(true)))).is<true>();

k.pipe((_, ctx) => {
  const declaration = ctx.declare('a', {
    span: ctx.span,
    kind: 'a',
    detail: 'a',
    extent: ctx.span,
  } satisfies s.DeclareOptions);
  ctx.refer(declaration satisfies s.Declaration, ctx.span);
  value([declaration.span, declaration.extent, ...declaration.uses]).is<s.Span[]>();
  value(declaration.kind ?? declaration.detail).is<string | undefined>();
});

// A parser as a Standard Schema
const standard = k.pipe(async () => 1)['~standard'];
value(standard.types).is<{ readonly input: string; readonly output: number } | undefined>();
const validated = await standard.validate(1, { libraryOptions: options });
if (validated.issues) value(validated.issues[0].column).is<number | undefined>();
else value(validated.value).is<number>();
value(s.any.pipe(k)).is<s.Parser<K>>();
// @ts-expect-error a parser in a pattern needs `simple`
s.transform().rule({ k }, () => 0);

// Tools, which take an atom or a pipeline
for (const parser of [k, lists, k.pipe(lengths)]) {
  value(tools.check(parser)).is<tools.Finding[]>();
  value(tools.complete(parser, '', { offset: 0, level: 1 } satisfies tools.CompleteOptions)).is<tools.Completion[]>();
  value(tools.generate(parser, { seed: 1, count: 1 } satisfies tools.GenerateOptions)).is<string[]>();
  value(tools.trace(parser, '', { rules: ['a'], limit: 1 } satisfies tools.TraceOptions)).is<tools.Trace>();
  value([tools.diagram(parser), tools.toModule(parser, { errors: 'brief' } satisfies tools.ModuleOptions)]).is<
    string[]
  >();
}
tree(s.backtracking(k, { longest: true })).is<{ k: string }>();
tree(s.anyOrder(k, s.backtracking(s.any.as('other')))).is<{ k: string; other: string }>();
value(s.rewrite<{ type: 'leaf' }>().apply([{ type: 'leaf' }])).is<{ type: 'leaf' }[]>();
value(s.commentsOf(k.parse('', { spans: true }))).is<s.Comments>();
value(tools.finish(k, '', { context: 1 } satisfies tools.FinishOptions)).is<string | undefined>();
value(tools.print(k, { k: 'a' }, { original: 'a' } satisfies tools.PrintOptions)).is<string>();
value(tools.tokens(k, '', { context: 1 } satisfies tools.TokensOptions)).is<tools.Highlight[]>();
declare const unprintable: unknown;
if (unprintable instanceof tools.PrintError) value(unprintable.path).is<(string | number)[]>();
declare const finding: tools.Finding;
type Code =
  | 'grammar-error'
  | 'missing-capture'
  | 'misplaced-anchor'
  | 'missing-flag'
  | 'hidden-option'
  | 'greedy-repeat'
  | 'key-collision'
  | 'record-in-list'
  | 'lost-text'
  | 'unused-rule'
  | 'unmatched-record'
  | 'dead-rule';
value(finding).is<{
  code: Code;
  severity: 'error' | 'warning';
  rule: string | undefined;
  message: string;
  example?: string;
  otherExample?: string;
}>();
value(tools.complete(k, '')[0]).is<{ start: number; text?: string; display: string }>();
value(tools.trace(k, '')).is<{
  success: boolean;
  error: (s.Position & { message: string }) | null;
  attempts: tools.TraceAttempt[];
  omittedAfter: number;
  toString(): string;
}>();
value(tools.trace(k, '').attempts[0]).is<{
  kind: 'rule' | 'label' | 'terminal' | 'condition';
  name: string;
  start: s.Position;
  end: s.Position | null;
  text: string | null;
  omittedBefore: number;
  children: tools.TraceAttempt[];
}>();
declare const assertion: ParserMatchers<1>;
value(assertion.toParse(input, { k: 'a' })).is<1>();
value(matchers.toParse(k, input).pass).is<boolean>();

// Documents. Those of cases/documents.ts have the misuses.
const doc = tools.parseDocument(k, input, { source: 'a', maxDepth: 1 } satisfies tools.DocumentOptions);
value(doc).is<tools.ParsedDocument<K>>();
value(await tools.parseDocumentAsync(later, input)).is<tools.ParsedDocument<number, true>>();
value(doc.text).is<string>();
value(doc.value).is<K | undefined>();
value(doc.errors[0].fix?.map(({ span, text }) => [span, text] as const)[0]).is<readonly [s.Span, string] | undefined>();
doc.errors satisfies readonly s.InputError[];
value(doc.warnings).is<readonly s.Warning[]>();
value(doc.declarations).is<readonly s.Declaration[]>();
value(doc.complete(0, { level: 1 })).is<tools.Completion[]>();
value(doc.commentsOf(doc.value) satisfies tools.OwnComments).is<Record<'before' | 'after' | 'inside', s.Comment[]>>();
value(doc.syntax).is<tools.SyntaxNode>();
for (const child of doc.syntax.children) {
  value([child.text, child.span] as const).is<readonly [string, s.Span]>();
  if (child.children) value(child.rule).is<string>();
  else value((child satisfies tools.SyntaxToken).kind).is<tools.Highlight['kind']>();
  if (child.kind) value(child.missing).is<true | undefined>();
}
const edited = doc.edit((at: tools.At, all) => {
  const part: tools.Editable<string> = at(all, 'k');
  for (const change of ['set', 'replace', 'insertBefore', 'insertAfter', 'append'] as const) part[change](part.text);
  at(all).remove();
});
value(edited).is<typeof doc>();
declare const refusal: unknown;
if (refusal instanceof tools.EditError) value((refusal satisfies s.SprigError).path).is<(string | number)[]>();

// Notations
type Named<Rule> = { rule: Rule; option: number; text: string; children: Named<Rule>[] };
const tokenOptions = { root: 'a', skip: /\s/, tokens: /^[a-z]/, ignoreCase: true, source: 'a' };
const listed = notation.fromEbnf('', { ...tokenOptions, dialect: 'iso', nodes: ['a', 'b'] });
tree(listed).is<Named<'a' | 'b'>[]>();
tree(notation.fromAbnf('', { nodes: true, tokens: ['a'], skip: s.any, rules: { a: 'a' } })).is<Named<string>[]>();
tree(notation.fromPeg('', { keep: ['a'], predicates: 'ignore' })).is<{ a?: s.Tree }>();
tree(notation.fromPeg('', {} as notation.NotationOptions)).is<s.Tree>();
tree(notation.asNode(s.seq('a', k), 'a', 1)).is<{ rule: 'a'; option: 1; text: string; children: K[] }[]>();
const firstRule = s
  .transform<string>()
  .for(listed)
  .rule({ rule: 'a', children: s.nodes(), ...s.rest() }, ({ children }) => children.join());
// @ts-expect-error b has no rule
firstRule.exhaustive();
tree(listed.pipe(firstRule.rule({ rule: s.text(), ...s.rest() }, ({ rule }): 'b' => rule).exhaustive())).is<string[]>();
