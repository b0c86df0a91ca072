// The origins of what was built from a tape. Every entry has its place, so these need no evidence: the tape is read
// backwards from an entry to its parts, and the trail has the value that each record and list was given.
import { layoutOf, type Tables } from '../engine/tables.js';
import {
  ENTRY,
  JOIN,
  KIND,
  LIST,
  MARK,
  NOP,
  PIPED,
  RECORD,
  SPAN,
  TEXT,
  TEXT_RECORD,
  textFrom,
  textTo,
} from '../engine/tape.js';
import { Builder } from '../engine/values/builder.js';
import type { KeptTape } from '../engine/values/kept-tape.js';
import { recordMakers } from '../engine/values/makers.js';
import { isObject, recordOf } from '../text/objects.js';
import { type Key, pathToPassed } from './members.js';
import type { Origin } from './origin.js';
import { type Place, placeAt } from './place.js';
import type { Inputs, Producer, Product } from './product.js';
import type { Trail } from './trail.js';

const NO_RECORDS = /* @__PURE__ */ recordMakers(false);

const entryOf = (site: number): number => (site < 0 ? ~site : site);

export class TapeOrigins implements Producer<number> {
  /** By closing entry, the result of each pipeline that stands as an atom. */
  piped: Map<number, Product> | undefined = undefined;
  /** For each entry that makes a value, the first entry of that value. */
  #starts: Int32Array | undefined;
  /** For each entry, one more than its index in the trail. */
  #logged: Int32Array | undefined;
  #sitesRead = 0;
  /** For the texts that are joined or unquoted, and the constants. */
  #texts: Builder | undefined;

  constructor(
    readonly entries: KeptTape,
    readonly tables: Tables,
    readonly trail: Trail,
  ) {}

  /** The entry that makes the value which ends before `top`. */
  rootBefore(top: number): number {
    let at = top - ENTRY;
    while (this.#isFiller(at)) at -= ENTRY;
    return at;
  }

  placeAt(at: number): Place {
    const { tape, top } = this.entries;
    if (tape[at + 1] < 0) this.index();
    const code = tape[at];
    const from = tape[at + 1];
    const to = Math.max(from, tape[at + 2]);
    let outer = at;
    for (let next = at + ENTRY; next < top && this.#isFiller(next); next += ENTRY)
      if (tape[next] === SPAN) outer = next;
    const isText = (code & KIND) === TEXT;
    const { match } = this.trail;
    const start = isText ? textFrom(code, from) : from;
    const end = isText ? textTo(code, to) : to;
    return placeAt(match, start, end, tape[outer + 1], outer === at ? to : tape[outer + 2]);
  }

  /** The place of the value that `path` leads to through records and lists as the grammar made them. */
  placeOfPath(root: number, path: readonly Key[]): Place {
    return this.placeAt(path.reduce((at: number, key) => this.#partsAt(at)[this.#indexOf(at, key)], root));
  }

  originAt(at: number): Origin | undefined {
    const kind = this.entries.tape[at] & KIND;
    if (kind === PIPED) return this.piped?.get(at)?.origin();
    if (kind === RECORD || kind === TEXT_RECORD || kind === LIST) {
      const index = this.#logIndex(at);
      if (index >= 0) return this.trail.originAt(index);
    }
    return this.trail.leaf(this.#valueAt(at), this.placeAt(at));
  }

  /** A direct part is logged itself, so only what lies inside a sole part can be passed on unseen. */
  ownPlace(site: number, result: object, index: number): Place | undefined {
    const at = entryOf(site);
    const isPlain = site < 0 || (this.entries.tape[at] & KIND) === TEXT_RECORD || this.#keysAt(at)?.length !== 1;
    if (isPlain) return this.placeAt(at);
    const part = this.rootBefore(at);
    const { log } = this.trail;
    // A sole part is logged just before its record, which saves indexing the log.
    const before = log.siteAt(index - 1);
    const isBefore = typeof before === 'number' && entryOf(before) === part;
    const value = isBefore ? log.resultAt(index - 1) : (this.entries.tape[part] & KIND) !== TEXT && this.#valueAt(part);
    return isObject(value) && pathToPassed(result, [value]) ? undefined : this.placeAt(at);
  }

  /** @param site the entry of a record that a rule matched, or else the complement of a record's or list's entry */
  inputsAt(site: number): Inputs {
    const at = entryOf(site);
    const { tape, input } = this.entries;
    const code = tape[at];
    const keys = this.#keysAt(at);
    const place = this.placeAt(at);
    const isTree = site < 0;
    if ((code & KIND) === TEXT_RECORD) {
      const [from, to] = [textFrom(code, place.from), textTo(code, place.to)];
      const text = this.trail.leaf(input.slice(from, to), placeAt(place.match, from, to, place.from, place.to));
      const part = (key: Key): Origin | undefined => (key === keys?.[0] ? text : undefined);
      return { value: recordOf(keys ?? [], [text.value]), place, isTree, part, placeOf: (key) => part(key)?.place };
    }
    const parts = this.#partsAt(at);
    const values = parts.map((part) => this.#valueAt(part));
    const onPart =
      <T>(read: (part: number) => T) =>
      (key: Key): T | undefined => {
        const part = parts[this.#indexOf(at, key)];
        return part === undefined ? undefined : read(part);
      };
    return {
      value: keys ? recordOf(keys, values) : values,
      place,
      isTree,
      part: onPart((part) => this.originAt(part)),
      placeOf: onPart((part) => this.placeAt(part)),
    };
  }

  /** Finds where each value starts, and gives each operator's record the start of its first operand. */
  index(): Int32Array {
    if (this.#starts) return this.#starts;
    const { tape, first, top } = this.entries;
    const starts = new Int32Array((top - first) / ENTRY);
    // For each value on the stack, its first entry and where its capture starts.
    const firsts: number[] = [];
    const froms: number[] = [];
    const marks: number[] = [];
    let height = 0;
    for (let at = first, number = 0; at < top; at += ENTRY, number++) {
      const kind = tape[at] & KIND;
      if (kind === MARK) marks.push(at, height);
      else if (kind === SPAN) froms[height - 1] = tape[at + 1];
      else if (kind !== NOP) {
        let start = at;
        if (kind === RECORD) {
          const { size } = layoutOf(tape[at], this.tables, this.entries.rare);
          height -= size;
          if (size > 0) start = firsts[height];
          if (tape[at + 1] < 0) tape[at + 1] = froms[height];
        } else if (kind === LIST || kind === JOIN || kind === PIPED) {
          height = marks.pop() as number;
          start = marks.pop() as number;
        }
        starts[number] = firsts[height] = start;
        froms[height++] = tape[at + 1];
      }
    }
    this.#starts = starts;
    return starts;
  }

  #isFiller(at: number): boolean {
    const code = this.entries.tape[at];
    return code === NOP || code === SPAN;
  }

  #startOf(at: number): number {
    return this.index()[(at - this.entries.first) / ENTRY];
  }

  #keysAt(at: number): readonly string[] | undefined {
    const code = this.entries.tape[at];
    return (code & KIND) === LIST ? undefined : layoutOf(code, this.tables, this.entries.rare).keys;
  }

  #indexOf(at: number, key: Key): number {
    return this.#keysAt(at)?.indexOf(key as string) ?? Number(key);
  }

  /** The entries that make a record's fields or a list's items. */
  #partsAt(at: number): number[] {
    const { tape } = this.entries;
    const parts: number[] = [];
    const start = this.#startOf(at) + ((tape[at] & KIND) === LIST ? ENTRY : 0);
    for (let part = at - ENTRY; part >= start; part -= ENTRY) {
      if (this.#isFiller(part)) continue;
      parts.push(part);
      part = this.#startOf(part);
    }
    return parts.reverse();
  }

  /** What was built at an entry. For a record or a list that is only known if the trail was kept. */
  #valueAt(at: number): unknown {
    const { tape, input } = this.entries;
    const code = tape[at];
    switch (code & KIND) {
      case TEXT:
        return input.slice(textFrom(code, tape[at + 1]), textTo(code, tape[at + 2]));
      case RECORD:
      case TEXT_RECORD:
      case LIST:
        return this.trail.log.resultAt(this.#logIndex(at));
      case PIPED:
        return this.piped?.get(at)?.value;
      default:
        this.#texts ??= new Builder(this.entries, this.tables);
        return this.#texts.build(NO_RECORDS, this.#startOf(at), at + ENTRY);
    }
  }

  #logIndex(at: number): number {
    const { first, top } = this.entries;
    const { log } = this.trail;
    this.#logged ??= new Int32Array((top - first) / ENTRY);
    for (const logged = this.#logged; this.#sitesRead < log.length; ) {
      const site = log.siteAt(this.#sitesRead++);
      if (typeof site === 'number') logged[(entryOf(site) - first) / ENTRY] = this.#sitesRead;
    }
    return this.#logged[(at - first) / ENTRY] - 1;
  }
}
