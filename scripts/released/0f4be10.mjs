// The first release of version 0.1.0. project.mjs says what each export means.
export const commit = '0f4be10';

export const ofTheSources = ['api', 'layers', 'install'].map((name) => `spec/package/${name}.spec.ts`);

export const harnessEdits = [
  { file: 'spec/cli/loading.spec.ts', was: '...manifest.files', now: "'dist'" },
  // It demands a case for each export, and the release has none for the new ones.
  { file: 'spec/types/api.spec.ts', was: "it('uses every exported value", now: "it.skip('uses every exported value" },
  // Read just once, the underlines may be those of a redraw. The second release's spec waits for them too.
  ...[
    "expect(await textOf(page, '.cm-lintRange-error')).toBe('100200')",
    "expect(await page.locator('.cm-lintRange-error, #problems li').count()).toBe(0)",
  ].map((was) => ({ file: 'spec/cli/browser.spec.ts', was, now: `await eventually(async () => ${was})` })),
];

export const differences = [
  {
    file: 'spec/tools/to-module.spec.ts',
    kind: 'now allowed',
    reason: "A module's `parse` takes `spans`.",
    was: '{ spans: true })).toThrow(/no option "spans"/)',
    now: '{ engine: \'compiled\' })).toThrow(/no option "engine"/)',
  },
  ...['spec/cli/loading.spec.ts', 'spec/cli/watch.spec.ts'].map((file) => ({
    file,
    kind: 'wording',
    reason: "A syntax error in a grammar's module is in the words of jiti's compiler, not esbuild's.",
    was: 'Expected identifier',
    now: 'Unexpected token',
  })),
  {
    file: 'spec/cli/loading.spec.ts',
    kind: 'wording',
    reason: 'A missing import is reported with its line and column.',
    was: String.raw`'.* from g\.ts\n$/`,
    now: String.raw`'\n {2}at g\.ts:3:1\n$/`,
  },
  ...[
    ['README.md', 'expected "(" or integer', 'expected integer or "("'],
    ['docs/errors.md', 'expected "[" or integer', 'expected integer or "["'],
    ['docs/command.md', 'expected "(", "-" or number', 'expected number, "(" or "-"'],
    [
      'docs/command.md',
      'expected ")" or operator, found end of input',
      'expected ")" or operator, found end of input; "(" was opened at line 1, column 5',
    ],
    [
      'docs/tools.md',
      'expected "off", "on" or integer, found "of"',
      'expected integer, "off" or "on", found "of"; did you mean "off"?',
    ],
    ['spec/examples/ini.spec.ts', '2:15: expected a comment, end of input or line break', '2:15: expected .*a comment'],
  ].map(([file, was, now]) => ({
    file,
    kind: 'wording',
    reason: 'What is expected is listed in a new order, and hints follow it.',
    was,
    now,
  })),
  {
    file: 'docs/check.md',
    kind: 'wording',
    reason: 'A finding names backtracking where that is a fix.',
    was: 'first, or use longest()\n',
    now: 'first, or use longest(). Or put backtracking() around it and what follows, so that it is tried again\n',
  },
  ...[
    ['    expectIssues(json.pipe((rows) => structuredClone(rows as unknown[]).reverse()).pipe(Rows), marked);\n', ''],
    ["'ann,‸200'", "'‸ann,200'"],
    ["'ann,‸old'", "'‸ann,old'"],
    ["'x,‸y');\n  });\n\n  it('goes through", "'‸x,y');\n  });\n\n  it('goes through"],
    [String.raw`'x,1_2\ny,3\nx,‸no_4'`, String.raw`'‸x,1_2\ny,3\nx,no_4'`],
  ].map(([was, now]) => ({
    file: 'spec/transform/places.spec.ts',
    kind: 'wider place',
    reason: 'An equal number is no evidence, nor is a name that the value contradicts.',
    was,
    now,
  })),
  ...[
    'follows an item that moved, or takes the list if that could be one of several',
    'stays at an item that did not move: case 0',
    'stays at an item that did not move: case 1',
  ].map((test) => ({
    file: 'spec/transform/places.spec.ts',
    kind: 'wider place',
    reason:
      'Under z.preprocess an index is no evidence, so a value that the schema converted has the place of its list.',
    test: `an issue under a schema that pipes a list ${test}`,
  })),
  ...[
    ['spec/cli/parse.spec.ts', "[1, 'stdin:1:7: ']", "[1, 'stdin:1:5: ']"],
    ['spec/cli/browser.spec.ts', 'ValidationError at 1:9', 'ValidationError at 1:1'],
    ['spec/cli/browser.spec.ts', "'100200'", "'a=100;b=200;'"],
  ].map(([file, was, now]) => ({
    file,
    kind: 'wider place',
    reason: 'A number under a new key, as in { size: Number(digits) }, has the place of its record.',
    was,
    now,
  })),
  ...[
    ["'AtomLike'", "'Part'"],
    ["'() => AtomLike'", "'() => Part'"],
  ].map(([was, now]) => ({
    file: 'spec/types/cases/misuse.ts',
    kind: 'wording',
    reason: 'The compiler calls an argument that may also be a pipeline a Part.',
    was,
    now,
  })),
  {
    file: 'spec/types/cases/misuse.ts',
    kind: 'now allowed',
    reason: 'It refused a pipeline as an atom.',
    was: "seq(a.pipe((tree) => tree.a)); // is not assignable to parameter of type 'Part'\n",
    now: '',
  },
  ...[
    ["  | 'hidden-option'\n", "  | 'hidden-option'\n  | 'missing-flag'\n  | 'lost-text'\n"],
    ['  message: string;\n  example', '  message: string;\n  otherExample?: string;\n  example'],
  ].map(([was, now]) => ({
    file: 'spec/types/cases/api.ts',
    kind: 'corrected result',
    reason: 'check finds two more kinds of mistake, and shows lost text by a pair of inputs.',
    was,
    now,
  })),
  ...[
    ['a pipeline as an atom', 'a bad argument is explained: () => alt(a.pipe((tree) => tree))'],
    ['the method many', 'a bad argument names its rule: () => grammar({ inner: () => a.many() }).test("")'],
  ].map(([what, test]) => ({
    file: 'spec/dsl/arguments.spec.ts',
    kind: 'now allowed',
    reason: `It refused ${what}.`,
    test,
  })),
  {
    file: 'spec/cli/browser.spec.ts',
    kind: 'internal',
    reason: 'A small input is interpreted, so only a large one makes Sprig try to compile.',
    was: ".parse('2 * (3 + 4)')",
    now: ".parse('2 * (3 + 4)'.padEnd(100_000))",
  },
  {
    file: 'spec/tools/to-module.spec.ts',
    kind: 'internal',
    reason: "It edits a module's generated source.",
    test: 'finds a written function for the matcher and for every record, and can do without them',
  },
];
