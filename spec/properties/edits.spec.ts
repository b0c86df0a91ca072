// An edit is refused, or it gives the wanted value, the same bytes elsewhere, and each remaining comment once.
import fc from 'fast-check';
import { EditError, parseDocument } from 'sprig-peg/tools';
import { expect, it } from 'vitest';
import { syntax as language } from '../../examples/language.js';
import { syntax as proto } from '../../examples/proto.js';
import toml from '../../examples/toml.js';
import { cases, dice, seeds } from '../support/random.js';
import { leavesOf, objectsIn, partsOf } from '../support/syntax.js';
import { outcome } from '../tools/support.js';
import { forAllGrammars } from './runnable-grammars.js';

// A file is a tree of numbered items. Each dialect writes it with comments that name their item, and an edited tree,
// written afresh, says what the edited file must mean.
const DIALECTS = {
  toml: {
    parser: toml,
    sign: '#',
    separator: ',',
    file: (lines) => ['a = [', ...lines.map((line) => `  ${line}`), ']'],
    leaf: (number) => `${number}`,
    group: () => ['[', ']'],
    top: ({ a }) => a,
    itemsOf: (list) => list,
    holder: (list, index) => [list, index],
  },
  language: {
    parser: language,
    sign: '#',
    separator: '',
    file: (lines) => lines,
    leaf: (number) => `return ${number}`,
    group: (number) => [`while n${number}:`],
    top: (program) => program,
    itemsOf: ({ body }) => body.statements,
    holder: (list, index) => [list[index].value, 'value'],
  },
  proto: {
    parser: proto,
    sign: '//',
    separator: '',
    file: (lines) => ['syntax = "proto3";', 'message M {', ...lines.map((line) => `  ${line}`), '}'],
    leaf: (number, id) => `int32 n${id} = ${number};`,
    group: (number) => [`message n${number} {`, '}'],
    top: ({ body }) => body[0].body,
    itemsOf: ({ body }) => body,
    holder: (list, index) => [list[index], 'number'],
  },
};

function randomItems(chance, ids, depth) {
  return chance.times(1 + chance.below(3), () => {
    const id = ids.push(0);
    const [above, remark, blank, loose] = [3, 3, 4, 8].map((odds) => chance.below(odds) === 0);
    const items = depth > 0 && chance.below(3) === 0 ? randomItems(chance, ids, depth - 1) : undefined;
    return { id, number: id, above, remark: remark && !items, blank, loose, items };
  });
}

function linesOf(dialect, items, trailing) {
  const { sign } = dialect;
  return items.flatMap(({ id, number, above, remark, blank, loose, items: inner }, index) => {
    const [open, ...close] = inner ? dialect.group(id) : [dialect.leaf(number, id)];
    const own = [open, ...linesOf(dialect, inner ?? [], trailing).map((line) => line && `  ${line}`), ...close];
    if (trailing || index < items.length - 1) own[own.length - 1] += dialect.separator;
    if (remark) own[0] += ` ${sign} of ${id}.`;
    const apart = loose ? [`${sign} loose ${id}.`, ''] : [];
    return [...(blank ? [''] : []), ...apart, ...(above ? [`${sign} about ${id}.`] : []), ...own];
  });
}

/** Edits some of `items` through `list`, which is their value, and gives the items that should result. */
function editSome(chance, dialect, at, items, list, ids, log) {
  const fresh = () =>
    randomItems(chance, ids, 1)
      .slice(0, 1)
      .map((item) => ({ ...item, blank: false, loose: false, remark: false }))[0];
  const added = (write) => {
    const item = fresh();
    write(linesOf(dialect, [item], log.trailing).join('\n').replace(/,$/, ''));
    return item;
  };
  const result = items.flatMap((item, index) => {
    const part = at(list, index);
    const before = chance.below(6) === 0 ? [added(part.insertBefore)] : [];
    const after = chance.below(6) === 0 ? [added(part.insertAfter)] : [];
    const choice = chance.below(6);
    if (choice === 0) {
      part.remove();
      if (item.loose) log.loose.push(item.id);
      return [...before, ...after];
    }
    let own = item;
    if (item.items)
      own = { ...item, items: editSome(chance, dialect, at, item.items, dialect.itemsOf(list[index]), ids, log) };
    else if (choice <= 2) {
      own = { ...item, number: 1000 + item.id };
      if (choice === 1) at(...dialect.holder(list, index)).set(own.number);
      else part.replace(dialect.leaf(own.number, item.id));
    }
    return [...before, own, ...after];
  });
  return chance.below(6) === 0 ? [...result, added(at(list).append)] : result;
}

it.each(Object.keys(DIALECTS))('edits of a %s file give what the edited tree means', (name) => {
  const dialect = DIALECTS[name];
  const counts = { done: 0, refused: 0 };
  const property = fc.property(seeds, (seed) => {
    const [chance, ids] = [dice(seed), []];
    const [items, trailing] = [randomItems(chance, ids, 2), chance.below(2)];
    const [lineBreak, end] = [chance.pick(['\n', '\r\n']), chance.pick([[], ['']])];
    const write = (all) => [...dialect.file(linesOf(dialect, all, trailing)), ...end].join(lineBreak);
    const text = write(items);
    const log = { loose: [], trailing };
    let wanted;
    let next;
    try {
      next = parseDocument(dialect.parser, text).edit((at, value) => {
        wanted = write(editSome(chance, dialect, at, items, dialect.top(value), ids, log));
      });
    } catch (error) {
      // The only thing to refuse here is a block that has lost its last statement.
      expect([text, error.name, error.message, dialect.parser.test(wanted)]).toEqual([
        text,
        'EditError',
        error.message,
        false,
      ]);
      counts.refused++;
      return;
    }
    counts.done++;
    const shown = `${text}\n=====\n${next.text}`;
    const linesIn = (all) => all.split(text.includes('\n') ? lineBreak : /\r?\n/).filter((line) => line.trim());
    const isLeftOver = (line) => log.loose.some((id) => line.endsWith(`loose ${id}.`));
    const isLoose = (line) => line.includes(' loose ');
    // Blank lines apart, it is the text that was written afresh, in which each comment stands by its own item.
    expect([shown, linesIn(next.text).filter((line) => !isLoose(line))]).toEqual([
      shown,
      linesIn(wanted).filter((line) => !isLoose(line)),
    ]);
    expect([shown, linesIn(next.text).filter(isLoose).sort()]).toEqual([
      shown,
      [...linesIn(wanted).filter(isLoose), ...linesIn(text).filter(isLeftOver)].sort(),
    ]);
    expect([shown, next.value]).toEqual([shown, dialect.parser.parse(wanted)]);
    // A loose comment has become no item's.
    expect([shown, /loose \d+\.\r?\n[ \t]*[^\s\]}]/.test(next.text)]).toEqual([shown, false]);
  });
  fc.assert(property, { ...cases(50), includeErrorInReport: true });
  expect(counts.done).toBeGreaterThan(4 * counts.refused);
});

it('on any grammar an edit is refused, or changes just its own part', () => {
  const counts = { set: 0, replace: 0, remove: 0, insertAfter: 0, refused: 0 };
  forAllGrammars(100, (parser, inputs, source) => {
    const chance = dice(source.length);
    for (const input of inputs.filter((text) => !outcome(() => parser.parse(text)).name).slice(0, 3)) {
      const doc = parseDocument(parser, input);
      const attempt = (verb, change) => {
        try {
          const next = doc.edit(change);
          expect(JSON.stringify(next.value)).toBe(JSON.stringify(parser.parse(next.text)));
          counts[verb]++;
          return next;
        } catch (error) {
          // Two captures of one name are a fault of the grammar, which some inputs show.
          if (!(error instanceof EditError) && error.name !== 'GrammarError') throw error;
          counts.refused++;
          return undefined;
        }
      };
      const part = chance.pick(partsOf(doc.syntax));
      const { start, end } = part.span;
      const other = chance.pick(leavesOf(doc.syntax))?.text ?? 'a';
      const replaced = attempt('replace', (at) => at(part).replace(other));
      const around = (text) => input.slice(0, start.offset) + text + input.slice(end.offset);
      // Source that cannot stand there bare gets the grammar's brackets.
      if (replaced) expect(replaced.text).toBe(around(parser.test(around(other)) ? other : `(${other})`));

      const holders = objectsIn(doc.value).filter((value) => typeof value === 'object' && value);
      const holder = chance.pick(holders.filter((value) => Object.keys(value).length > 0));
      if (!holder) continue;
      const key = chance.pick(Object.keys(holder));
      const value = chance.pick(['a', 'b', 'ab', '1', '']);
      const set = attempt('set', (at) => at(holder, key).set(value));
      if (set)
        expect(JSON.stringify(set.value)).toBe(JSON.stringify(withSet(doc.value, set.value, holder, key, value)));
      const removed = attempt('remove', (at) => at(holder, key).remove());
      if (removed) expect(isSubsequence(removed.text, input)).toBe(true);
      const longer = attempt('insertAfter', (at) => at(holder, key).insertAfter(at(holder, key).text));
      if (longer) expect(isSubsequence(input, longer.text)).toBe(true);
    }
  });
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(3);
});

/** `old` with one part set. What follows from that part in a notation's nodes is taken from `now`. */
function withSet(old, now, holder, key, value) {
  if (!objectsIn(old).includes(holder)) return old;
  const parts = Object.entries(old).map(([each, part]) => {
    if (old === holder && each === key) return [each, value];
    const derived = !('option' in old) ? [] : old === holder ? ['option', 'children'] : ['text'];
    return [each, derived.includes(each) ? now?.[each] : withSet(part, now?.[each], holder, key, value)];
  });
  return Array.isArray(old) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

function isSubsequence(short, long) {
  let at = 0;
  return short.split('').every((unit) => {
    at = long.indexOf(unit, at) + 1;
    return at > 0;
  });
}
