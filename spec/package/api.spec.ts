// What is listed here is supported: adding to a list is a new feature, and taking from one is a breaking change.
import { join } from 'node:path';
import * as main from 'sprig-peg';
import * as notation from 'sprig-peg/notation';
import * as testing from 'sprig-peg/testing';
import * as tools from 'sprig-peg/tools';
import ts from 'typescript-5';
import { describe, expect, it } from 'vitest';
import { root, run } from './support.js';

const words = (list: string): string[] => list.split(/\s+/).filter(Boolean).sort();

const entries = {
  index: {
    module: main,
    values: `
      absent alt any anyOrder backref backtracking block chars commit decimal dynamic endOfLine eof fail grammar integer
      lexer longest match maybe nextLine noneOf oneOf precedence present range remainder repeat rule scope seq
      startOfInput startOfLine str take until word
      each node nodes optional rest rewrite sequence simple subtree text transform
      commentsOf configure spanOf GrammarError LimitError ParseError SprigError TransformError ValidationError`,
    types: `
      Atom AtomLike Grammar Infer Lexer LexerOptions Part PrecedenceLevel Refs Shape Token Tree TreeOf
      BadRecord Chunks Engine Input InputError ParseOptions ParseResult Parser Position PrefixOptions Recovered Span
      Comment Comments ContextParser RecordsOptions StreamOptions ValidationIssue Warning
      Binder Chain Guarded Handler HandlerContext Optional Pattern Rest Rewritten StageContext StageFunction
      StageOutput TheNode Transform TransformOptions
      Checked CheckedContext CheckedTransform EnterContext Removed Rewrite RewriteContext SchemaOutput
      CheckedOutput Declaration DeclareOptions Replaced RewriteOutput`,
  },
  tools: {
    module: tools,
    values:
      'check complete diagram EditError finish generate parseDocument parseDocumentAsync print PrintError toModule tokens trace',
    types: `
      CheckOptions CompleteOptions Completion Finding FinishOptions GenerateOptions Highlight PrintOptions TokensOptions
      At DocumentOptions Editable OwnComments ParsedDocument SyntaxNode SyntaxToken
      ModuleOptions Trace TraceAttempt TraceOptions`,
  },
  notation: { module: notation, values: 'asNode fromAbnf fromEbnf fromPeg', types: 'NotationOptions TextGrammar' },
  testing: { module: testing, values: 'matchers', types: 'ParserMatchers' },
};

const fileOf = (entry: string): string => join(root, 'lib', `${entry}.ts`);
const program = ts.createProgram(Object.keys(entries).map(fileOf), {
  module: ts.ModuleKind.NodeNext,
  strict: true,
  lib: ['lib.es2023.d.ts'],
  types: [],
});
const checker = program.getTypeChecker();

function exportsOf(entry: string): ts.Symbol[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
  return checker
    .getExportsOfModule(module)
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
}

const isOurs = (member: ts.Symbol): boolean =>
  member.declarations?.every((node) => !node.getSourceFile().fileName.includes('node_modules')) ?? false;

/** The members that an editor offers, less the `~` ones, which only steer inference. */
function membersOf(symbol: ts.Symbol): ts.Symbol[] {
  const isType = symbol.flags & ts.SymbolFlags.Type;
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  return type.isUnion() ? [] : type.getProperties().filter((member) => isOurs(member) && !/^[~.]/.test(member.name));
}

describe.each(Object.entries(entries))('lib/%s.ts', (entry, { module, values, types }) => {
  it('exports these values', () => {
    expect(Object.keys(module).sort()).toEqual(words(values));
  });

  it('exports these types', () => {
    const names = exportsOf(entry).map(({ name }) => name);
    expect(names.filter((name) => !(name in module)).sort()).toEqual(words(types));
  });

  it('has a doc comment on each export and on each of its members', () => {
    const isBare = (symbol: ts.Symbol): boolean => symbol.getDocumentationComment(checker).length === 0;
    const bare = exportsOf(entry).flatMap((symbol) => [
      ...(isBare(symbol) ? [symbol.name] : []),
      ...membersOf(symbol)
        .filter(isBare)
        .map(({ name }) => `${symbol.name}.${name}`),
    ]);
    // An error's `name` is that of its class, and the matcher is documented where `expect` gets it.
    expect(bare.filter((name) => !/Error\.name$|^matchers\./.test(name))).toEqual([]);
  });
});

describe('members', () => {
  const running =
    'parse safeParse parseAsync safeParseAsync records test parsePrefix scan stream parseWithRecovery pipe toString';
  const parser = `${running} as between label many maybe sepBy`;
  const atom = `${parser} absent capture except explain hide ignore nested present recover repeat repeatUntil
    replaceWith role suggest text where`;
  const characters = 'alphanumeric digit hexDigit identifierPart identifierStart letter newline space';

  const document = tools.parseDocument(main.any.as('a'), 'a');
  const editable = {};
  document.edit((at, value) => {
    Object.assign(editable, at(value, 'a'));
  });

  it.each([
    ['Parser', main.any.pipe(String), parser],
    ['Atom', main.any, atom],
    ['Grammar', main.grammar({ a: () => 'a' }), `${atom} extend rules`],
    ['Transform', main.transform(), 'apply extend for pipe rule'],
    ['CheckedTransform', main.transform().for(main.any), 'apply exhaustive pipe rule'],
    ['Rewrite', main.rewrite(), 'apply enter exhaustive leave pipe rule scope'],
    ['Chain', main.transform().pipe(String), 'apply pipe'],
    [
      'Lexer',
      main.lexer(),
      'afterLineBreak decimal fully identifier integer keyword multiline string symbol token tokenize',
    ],
    ['chars', main.chars, characters],
    ['ParsedDocument', document, 'commentsOf complete declarations edit errors syntax text value warnings'],
    ['Editable', editable, 'append insertAfter insertBefore remove replace set text'],
  ])('of %s are these, in its type and at run time', (name, value, members) => {
    const declared = membersOf(['index', 'tools'].flatMap(exportsOf).find((symbol) => symbol.name === name));
    expect(declared.map((member) => member.name).sort()).toEqual(words(members));
    expect(words(members).filter((member) => value[member] === undefined)).toEqual([]);
  });
});

describe('the command', () => {
  const notation =
    '--notation --dialect --root --nodes --keep --skip-space --tokens --ignore-case --ignore-predicates --utf8';
  const grammar = `-e --export ${notation}`;
  const reading = `${grammar} -r --rule --encoding`;
  const parsing = `${reading} -t --tree --max-depth --max-search-memory -w --watch`;
  const writing = `${grammar} -r --rule -o --output -w --watch`;
  const commands = {
    parse: `${parsing} --recover --repair`,
    scan: parsing,
    stream: `${parsing} --recover --header --skip --separator --footer --frame --lines --resync --max-record-length`,
    check: `${grammar} -w --watch`,
    trace: `${reading} --only --limit -w --watch`,
    generate: `${grammar} -r --rule -t --tree --seed -n --count -w --watch`,
    diagram: writing,
    compile: `${writing} --brief`,
    convert: `${notation} -o --output -w --watch`,
    play: `${reading} -p --port --timeout`,
    lsp: `${grammar} -r --rule --max-depth --max-search-memory --timeout --stdio`,
  };
  const help = (...args: string[]): string => run(process.execPath, ['dist/cli.js', ...args, '--help']);
  const flagsIn = (text: string): string[] =>
    words(
      text
        .match(/^ {2}(-\w, )?--[\w-]+/gm)
        .join(' ')
        .replaceAll(',', ''),
    );

  it('has these commands', () => {
    const text = help();
    expect(/^Commands:\n(.*?)\n\n/ms.exec(text)[1].match(/(?<=^ {2})\w+/gm)).toEqual([
      ...Object.keys(commands),
      'help',
    ]);
    expect(flagsIn(text)).toEqual(words('-V --version -h --help'));
  });

  it.each(Object.entries(commands))('has these flags for %s', (command, flags) => {
    expect(flagsIn(help(command))).toEqual(words(`${flags} -h --help`));
  });
});
