// Random stages run twice: in a pipeline, and here on values that are tagged with the text that they came from. So the
// true source of every value is known, and each reported span is held against it.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { integer, match, nodes, rest, rewrite, seq, text, transform } from 'sprig-peg';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { cases, dice, seeds } from '../support/random.js';

/** A value with its true source. It is `exact` while the evidence is sure to find that. */
class Tagged {
  constructor(value, from, to, exact = true) {
    Object.assign(this, { value, from, to, exact });
  }
}

const plain = (cell) => (cell instanceof Tagged ? cell.value : cell);
const widened = (cell) => (cell instanceof Tagged ? new Tagged(cell.value, cell.from, cell.to, false) : cell);
const computed = (cell, change) =>
  cell instanceof Tagged ? Object.assign(new Tagged(), cell, { value: change(cell.value) }) : change(cell);

const deep = (value, leaf) => {
  if (Array.isArray(value)) return value.map((item) => deep(item, leaf));
  if (value instanceof Tagged || typeof value !== 'object') return leaf(value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, deep(part, leaf)]));
};

/** Each changes one row. Where two values are equal a swap is no change, since no evidence can tell it from none. */
const ROW_CHANGES = {
  rename: ({ a, ...others }) => (a === undefined ? others : { ...others, c: widened(a) }),
  renameText: ({ id, ...others }) => (id === undefined ? others : { ...others, title: widened(id) }),
  scale: (row) => ({ ...row, b: computed(row.b, (b) => b * 2) }),
  shift: (row) => ({ ...row, b: computed(row.b, (b) => b - 1) }),
  default: (row) => ({ size: 2, ...row }),
  swap: (row) =>
    'a' in row && plain(row.a) !== plain(row.b) ? { ...row, a: widened(row.b), b: widened(row.a) } : { ...row },
};

/** Each moves rows and keeps their identity. */
const LIST_CHANGES = {
  sort: (rows) => rows.toSorted((x, y) => plain(x.b) - plain(y.b)),
  sortInPlace: (rows) => rows.sort((x, y) => plain(y.b) - plain(x.b)),
  filter: (rows) => rows.filter(({ b }) => plain(b) !== 1),
  reverse: (rows) => rows.toReversed(),
  double: (rows) => rows.filter(({ b }) => plain(b) !== 1).flatMap((row) => [row, { ...deep(row, widened) }]),
};

/** Each gives up the rows, and so comes last. */
const LAST_CHANGES = {
  groupRows: (rows) => group(rows, (row) => row),
  groupValues: (rows) => group(rows, ({ b }) => widened(b)),
  column: (rows) => rows.map(({ b }) => widened(b)),
  sortedColumn: (rows) => rows.map(({ b }) => widened(b)).sort((x, y) => plain(x) - plain(y)),
  filteredColumn: (rows) => rows.map(({ b }) => widened(b)).filter((b) => plain(b) > 1),
  // The first of each key wins. If the last is equal to it, nothing can tell that from the last winning.
  firstEntries: (rows) => {
    const first = (values) => (plain(values[0]) === plain(values.at(-1)) ? values.at(-1) : values[0]);
    return Object.fromEntries(Object.entries(LAST_CHANGES.groupValues(rows)).map(([key, all]) => [key, first(all)]));
  },
  merged: (rows) => Object.assign({}, ...deep(rows, widened)),
  entries: (rows) => Object.fromEntries(rows.map((row) => [plain(row.id ?? row.title), widened(row.b)])),
};

/** These come alone: a value that is merged into a computed row and equals that row's own text passes for its own. */
const SOLE_CHANGES = {
  ...LAST_CHANGES,
  // To overwrite a value with an equal one is no change.
  mergedInPlace: ([first, ...others]) => {
    const changes = Object.entries(Object.assign({}, ...others)).filter(
      ([key, cell]) => plain(cell) !== plain(first[key]),
    );
    return first ? [Object.assign(first, deep(Object.fromEntries(changes), widened))] : [];
  },
};

function group(rows, pick) {
  const groups = {};
  for (const row of rows) {
    const key = plain(row.id ?? row.title);
    groups[key] = [...(groups[key] ?? []), pick(row)];
  }
  return groups;
}

const onCopies = (change, Next) => z.array(z.looseObject({})).transform(change).pipe(Next);

/** Copies that change places with equal ones have not moved, as far as any evidence can tell. */
const unlessAlike = (work) => (rows) => {
  const moved = work([...rows]);
  return isDeepStrictEqual(deep(moved, plain), deep(rows, plain)) ? rows : moved;
};

const INSIDE_SCHEMA = [
  (change, Next) => z.preprocess(change, Next),
  onCopies,
  (change, Next) => z.codec(z.array(z.any()), Next, { decode: change, encode: (value) => value }),
  (change, Next) => z.array(z.any()).overwrite(change).pipe(Next),
];

/** A stage, and what it does to tagged values. `inside` is the function, if it runs in a schema. */
function randomStage({ pick, below }, isLast, isSole) {
  const named = (changes) => pick(Object.entries(changes));
  const kind = below(isLast ? 8 : 6);
  if (kind === 0) return { name: 'copy', stage: z.array(z.looseObject({})), model: (rows) => rows };
  if (kind <= 2) {
    const [name, change] = named(ROW_CHANGES);
    const stage = pick([
      transform().rule(rest('row'), ({ row }) => change(row)),
      rewrite().rule({}, change),
      transform()
        .rule(nodes('rows'), ({ rows }) => rows)
        .rule(rest('row'), ({ row }) => change(row)),
    ]);
    return { name: `rule ${name}`, stage, model: (rows) => rows.map(change) };
  }
  const [moveName, move] = named(kind < 6 ? LIST_CHANGES : isSole ? SOLE_CHANGES : LAST_CHANGES);
  const [rowName, change] = named(ROW_CHANGES);
  // Rows that are both moved and copied can only be told apart if they differ, so `reverse` is not mixed in.
  const copies = kind === 3 && moveName !== 'reverse';
  const work = copies ? pick([(rows) => rows.map(change), (rows) => move(rows).map(change)]) : move;
  const name = copies ? `${work} of ${rowName}, ${moveName}` : moveName;
  const loose = (model) => (rows) => deep(model(rows), widened);
  if (below(3) > 0) return { name, stage: work, model: copies ? loose(unlessAlike(work)) : work };
  const wrap = pick(INSIDE_SCHEMA);
  const model = loose(copies || wrap === onCopies ? unlessAlike(work) : work);
  return { name: `${wrap} of ${name}`, inside: (Next) => wrap(work, Next), model };
}

/** A schema that refuses just the value at `path`. */
function refusing([key, ...below]) {
  if (key === undefined) return z.never();
  if (typeof key === 'string') return z.looseObject({ [key]: refusing(below) });
  return z.tuple([...Array.from({ length: key }, () => z.any()), refusing(below)], z.any());
}

function leavesOf(value, path = []) {
  if (value instanceof Tagged || typeof value !== 'object') return [{ path, leaf: value }];
  return Object.entries(value).flatMap(([key, part]) => leavesOf(part, [...path, Array.isArray(value) ? +key : key]));
}

const rows = seq(match(/[a-z]/).as('id'), ' ', integer().as('a'), ' ', integer().as('b'))
  .sepBy('\n')
  .pipe(transform().rule({ id: text(), a: text(), b: text() }, ({ id, a, b }) => ({ id, a: Number(a), b: Number(b) })));

test('a reported span holds the true source, and is that source where the evidence says so', () => {
  const counts = { all: 0, exact: 0, wide: 0 };
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const { pick, below, times } = chance;
    const lines = times(1 + below(4), () => [pick([...'xxyz']), pick([1, 2, 2, 4]), pick([1, 2, 2, 4])]);
    const input = lines.map((line) => line.join(' ')).join('\n');
    const tag = (line, row, column) => new Tagged(line[column], 6 * row + 2 * column, 6 * row + 2 * column + 1);
    const start = lines.map((line, row) => ({ id: tag(line, row, 0), a: tag(line, row, 1), b: tag(line, row, 2) }));
    const length = 1 + below(3);
    const stages = times(length, (_, index) => randomStage(chance, index === length - 1, length === 1));
    const truth = stages.reduce((value, { model }) => model(value), start);
    const before = stages
      .slice(0, -1)
      .reduce((parser, { stage, inside }) => parser.pipe(stage ?? inside(z.any())), rows);
    const { stage, inside } = stages.at(-1);
    const engine = pick(['compiled', 'interpreted']);

    for (const { path, leaf } of leavesOf(truth)) {
      const pipeline = stage ? before.pipe(stage).pipe(refusing(path)) : before.pipe(inside(refusing(path)));
      const [{ span }] = pipeline.safeParse(input, { engine }).error.issues;
      const found = [span.start.offset, span.end.offset];
      const label = `${JSON.stringify(input)} at ${path} through ${stages.map(({ name }) => name).join(' | ')}: ${found}`;
      counts.all++;
      // A default came from no text, so it must not be blamed on any one value.
      if (!(leaf instanceof Tagged)) expect(found[1] - found[0], label).toBeGreaterThan(1);
      else if (leaf.exact) expect(found, label).toEqual([leaf.from, leaf.to]);
      else expect(found[0] <= leaf.from && leaf.to <= found[1], `${label} misses ${leaf.from}`).toBe(true);
      counts[leaf.exact ? 'exact' : 'wide']++;
    }
  });
  fc.assert(property, { ...cases(250), includeErrorInReport: true });
  expect(counts.exact).toBeGreaterThan(counts.all / 5);
  expect(counts.wide).toBeGreaterThan(counts.all / 5);
});
