import { type Cell, cell as makeCell } from '../text/cell.js';
import { kidAt } from '../text/spans.js';
import { placed, type TracedCell } from './cells.js';
import { essence, type Lead, type Origin, type Origins } from './origins.js';
import { isObject } from './values.js';

/** How many look-alikes a search weighs, which keeps tracing linear on repetitive input. */
const LIMIT = 16;

/**
 * For each kid of `parent`, which was made from `lead`, the origin of its value. The surest evidence is used
 * first, and a kid that nothing singles out gets `undefined` rather than a guess.
 */
export function traceKids(parent: Cell, lead: Lead, origins: Origins): (Lead | undefined)[] {
  const { keys } = parent;
  const kids = parent.kids as TracedCell[];
  const same = unchanged(parent, lead, origins);
  if (same) return same;
  const scope = origins.inside(lead);
  const { region } = scope;
  const found: (Lead | undefined)[] = [];
  const used = new Set<Cell>();
  const pass = (find: (kid: TracedCell, index: number) => Lead | undefined): void => {
    for (let index = 0; index < kids.length; index++) {
      const origin = found[index] ? undefined : find(kids[index], index);
      if (!origin) continue;
      found[index] = origin;
      used.add(origin.cell);
    }
  };
  const isFresh = (kid: TracedCell): boolean => !!kid.kids && !origins.anywhere(kid.input);

  // The counterpart of a kid stands under the same key, or at the same index of a list of the same length.
  const body = unwrap(scope, keys);
  const byKey = new Map(body.cell.keys && body.kids.map((origin) => [origin.key, origin]));
  const aligned = !body.cell.keys && body.kids.length === kids.length;
  const counterpart = (index: number): Origin | undefined =>
    aligned ? body.kids[index] : keys && byKey.get(keys[index]);
  const partners = kids.map((kid, index) => keys && findPartner(kid, keys[index], scope));

  if (keys) pass((kid, index) => (isFresh(kid) ? findGroup(kid, keys[index], scope, origins) : undefined));

  // A value is still there beside its key's text, or in its counterpart; a fresh object may be a copy of either.
  pass((kid, index) => {
    for (const near of [partners[index], counterpart(index)]) {
      if (!near) continue;
      if (isFresh(kid) && !aligned && near.kids.length > 0) return near;
      if (near.cell.value === kid.input) return near;
      const core = unwrap(near);
      if (region.like(kid.input, core, 1)[0] === core) return core;
    }
    return undefined;
  });

  let cursor = scope.first;
  pass((kid, index) => {
    if (!isFresh(kid)) return undefined;
    const row =
      region.maker(kid.input) ?? findRow(kid, scope, origins, { cursor, used, counterpart: counterpart(index) });
    if (row) cursor = row.last + 1;
    return row;
  });

  // Equal values are told apart by their keys, or by their order if they are or were the items of a list.
  // NaN is like any text that is no number, so it chooses last.
  for (const last of [false, true]) {
    if (used.size === kids.length) return found;
    const groups = new Map<unknown, number[]>();
    kids.forEach((kid, index) => {
      const value = essence(kid.input);
      if (found[index] || Number.isNaN(value) !== last) return;
      if (!groups.get(value)?.push(index)) groups.set(value, [index]);
    });
    if (groups.size === 0) continue;
    const chosen = new Map<number, Lead | undefined>();
    for (const [value, indexes] of groups) {
      const limit = (last ? kids.length : indexes.length) + LIMIT;
      const all = region.like(value, scope, limit);
      const free = all.filter(
        (origin) => !used.has(origin.cell) && (!isObject(value) || origin.parent?.cell.value !== value),
      );
      const ordered = free.length === indexes.length && (!keys || free.every((origin) => !wrapped(origin).key));
      indexes.forEach((index, nth) => {
        const named = keys && all.length < limit ? free.slice(0, LIMIT).filter(({ key }) => key === keys[index]) : [];
        const sure = named.length === 1 ? named : ordered ? [free[nth]] : free.length > 0 || last ? free : all;
        chosen.set(index, sure.length === 1 && all.length < limit ? sure[0] : origins.anywhere(value));
      });
    }
    pass((_, index) => chosen.get(index));
  }

  // What was converted beyond recognition, such as a date, came from a counterpart that nothing else claims.
  // A record's keys follow a list's items only if the values that were traced bear that out.
  const inOrder = (origin: Lead | undefined, index: number): boolean =>
    !origin || (!!origin.kids && unwrap(origin as Origin) === unwrap(body.kids[index]));
  const trusted = !aligned || !keys || (used.size > 0 && found.every(inOrder));
  pass((_, index) => {
    const near = partners[index] ?? (trusted ? counterpart(index) : undefined);
    return near && !used.has(near.cell) && !used.has(unwrap(near).cell) ? near : undefined;
  });
  return found;
}

/** The kids of `lead`, if each kid of `parent` is the one under the same key or index, or a copy. It needs no index. */
function unchanged({ keys, kids = [] }: Cell, lead: Lead, origins: Origins): Lead[] | undefined {
  const { cell } = lead;
  if (!isObject(cell.value) || cell.kids?.length !== kids.length || !keys !== !cell.keys) return undefined;
  let budget = 0;
  const isCopy = ({ input, keys, kids }: TracedCell, value: unknown): boolean => {
    if (input === value) return true;
    if (!kids || !isObject(value) || origins.anywhere(input) || (!keys && value.length !== kids.length)) return false;
    return kids.every((kid, index) => --budget < 0 || isCopy(kid, value[keys?.[index] ?? index]));
  };
  const leads: Lead[] = [];
  for (const [index, kid] of kids.entries()) {
    const old = keys ? kidAt(cell, keys[index]) : cell.kids[index];
    // An indexed cell must keep its region, or the cells under it would be indexed again.
    const indexed = lead.kids?.[index];
    budget = 16 * LIMIT;
    if (!old || (indexed && indexed.cell !== old) || !isCopy(kid, old.value)) return undefined;
    leads.push(indexed ?? { cell: old });
  }
  return leads;
}

/** Looks through records that only wrap one value, such as `{ items: [...] }`, unless their key is among `keys`. */
function unwrap(origin: Origin, keys?: readonly string[]): Origin {
  let inner = origin;
  while (inner.kids.length === 1 && inner.cell.keys && !keys?.includes(inner.cell.keys[0])) inner = inner.kids[0];
  return inner;
}

/** The outermost record that only wraps `origin`, or `origin` itself. */
function wrapped(origin: Origin): Origin {
  let outer = origin;
  while (outer.parent?.kids.length === 1 && outer.parent.cell.keys) outer = outer.parent;
  return outer;
}

/** A record or a pair that spells a key, such as `{ key, value }` or `[key, value]`, and its parts after that. */
interface Entry {
  whole: Origin;
  spelling: Origin;
  others: Origin[];
}

function entriesFor(key: string, scope: Origin, limit: number): Entry[] {
  return scope.region.like(key, scope, limit).flatMap((spelling) => {
    const label = wrapped(spelling);
    const whole = label.parent;
    if (!whole || whole.first < scope.first || String(spelling.cell.value) !== key) return [];
    if (!whole.cell.keys && whole.kids.length !== 2) return [];
    return { whole, spelling, others: whole.kids.slice(0, LIMIT).filter(({ first }) => first > label.first) };
  });
}

/** Notes on `kid` the text that spells its key, and gives that entry's value. The last wins, as in `Object.fromEntries`. */
function findPartner(kid: TracedCell, key: string, scope: Origin): Origin | undefined {
  let best: Origin | undefined;
  let bestIsLike = false;
  for (const { whole, spelling, others } of entriesFor(key, scope, LIMIT)) {
    const like = others.find((other) => scope.region.count(kid.input, other) > 0);
    if (!like && (bestIsLike || whole.kids.length !== 2 || others.length === 0)) continue;
    best = like ?? others[0];
    bestIsLike = !!like;
    kid.keyCell = spelling.cell;
  }
  return best;
}

/** For a list with an item for each entry that spells `key`, as grouping makes: a list of just those entries. */
function findGroup({ keys, kids = [] }: TracedCell, key: string, scope: Origin, origins: Origins): Lead | undefined {
  if (keys || kids.length === 0) return undefined;
  const entries = entriesFor(key, scope, 2 * kids.length + LIMIT).filter(({ others }) => others.length > 0);
  // A single entry that holds a list or a record is the list's partner.
  const holdsList = kids.length === 1 && entries[0]?.others.some((other) => isObject(unwrap(other).cell.value));
  if (entries.length !== kids.length || holdsList) return undefined;
  const parts = entries.map(({ whole, others }, index) => (others.length > 1 || kids[index].keys ? whole : others[0]));
  // Otherwise it may be the last entry's value, split into as many pieces by chance. A Date cannot be looked for.
  const fits = (part: Origin, index: number): boolean => {
    const value = sample(kids[index], origins);
    return isObject(value) || scope.region.count(value, part) > 0;
  };
  if (!parts.slice(0, LIMIT).every(fits)) return undefined;
  const cells = parts.map(({ cell }) => cell);
  return { cell: makeCell([], placed(cells[0]).from, placed(cells[cells.length - 1]).to, undefined, cells) };
}

interface Hints {
  cursor: number;
  used: Set<Cell>;
  counterpart: Origin | undefined;
}

/**
 * Finds the list item that a fresh object was built from: the one that holds most of its values. On a tie a row
 * not yet `used` wins, then the `counterpart`, then the first from `cursor` on, so that equal rows keep their order.
 */
function findRow(kid: Cell, scope: Origin, origins: Origins, { cursor, used, counterpart }: Hints): Origin | undefined {
  const { region } = scope;
  const samples = (kid.kids as Cell[]).slice(0, LIMIT).map((part) => sample(part, origins));
  const clues = samples
    .map((value) => ({ value, count: Number.isNaN(value) ? 0 : region.count(value, scope) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count);
  const score = (row: Origin): number => clues.filter(({ value }) => region.count(value, row) > 0).length;
  const majority = Math.max(Math.floor(clues.length / 2) + 1, Math.ceil(samples.length / 2));
  let best = counterpart && score(counterpart) >= majority ? counterpart : undefined;
  const merit = (row: Origin, points: number): number => points - (used.has(row.cell) ? 0.5 : 0);
  let most = best ? merit(best, score(best)) : 0;
  for (const { value, count } of clues.slice(0, 2)) {
    // Where some look-alikes go unweighed, only a full match is proof.
    const enough = count > LIMIT ? Math.max(clues.length, majority) : majority;
    for (const clue of [...region.like(value, scope, LIMIT, cursor), ...region.like(value, scope, LIMIT)]) {
      if (most === clues.length) return best;
      let row: Origin | undefined = clue;
      for (let up = 0; row && row.first > scope.first && up < LIMIT; row = row.parent, up++) {
        const points = row.key === undefined && isObject(row.cell.value) ? score(row) : 0;
        if (points < majority) continue;
        if (merit(row, points) > most && points >= enough) [best, most] = [row, merit(row, points)];
        break;
      }
    }
  }
  return best;
}

/** A value from within `cell` that the earlier stage may have held. It is the last, as constants tend to lead. */
function sample(cell: TracedCell, origins: Origins): unknown {
  let part = cell;
  for (let down = 0; part.kids?.length && !origins.anywhere(part.input) && down < LIMIT; down++) {
    part = part.kids[part.kids.length - 1];
  }
  return part.input;
}
