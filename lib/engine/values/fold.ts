// The tree rules, for the merges that only the matched values can decide. This pass rewrites the tape in place so
// that it describes the merged values directly. No record is made and taken apart again, and so a transform
// never sees one that the tree would not have held.
import { cannotMerge, keyGivenTwice } from '../../atoms/analysis/mistakes.js';
import { FINISHED, NO_LIST, NO_RECORD } from '../../atoms/analysis/yields.js';
import type { Run } from '../match/run.js';
import { type Layout, layoutOf, recordCode, type Tables } from '../tables.js';
import {
  ENTRY,
  FOLD,
  JOIN,
  KIND,
  LIST,
  MARGINS,
  MARK,
  NOP,
  NULL,
  PIPED,
  RECORD,
  RECOVERED,
  SHIFT,
  SPAN,
  SPLICE,
  TEXT,
  TEXT_MARK,
  TEXT_RECORD,
} from '../tape.js';

type Sort = 'nothing' | 'text' | 'record' | 'list' | 'finished';

/** A value on the tape: its entries run from `first` to `end`, and the one at `root` makes it. */
interface Value {
  sort: Sort;
  first: number;
  root: number;
  end: number;
}

class Folder {
  /** The first entry and the root entry of each value on the stack. */
  private readonly firsts: number[] = [];
  private readonly roots: number[] = [];
  private height = 0;
  private readonly tape: Int32Array;

  constructor(
    private readonly run: Run,
    private readonly tables: Tables,
    private readonly recovering: boolean,
  ) {
    this.tape = run.tape;
  }

  resolve(top: number): void {
    const { tape, firsts, roots } = this;
    const marks: number[] = [];
    for (let at = 0; at < top; at += ENTRY) {
      const kind = tape[at] & KIND;
      if (kind === SPAN || kind === NOP) continue;
      if (kind === MARK) {
        marks.push(at, this.height);
        continue;
      }
      let first = at;
      let root = at;
      if (kind === RECORD) {
        const { size } = this.layoutAt(at);
        this.height -= size;
        if (size > 0) first = firsts[this.height];
      } else if (kind === LIST || kind === JOIN || kind === PIPED || kind >= FOLD) {
        const base = marks.pop() as number;
        first = marks.pop() as number;
        if (kind >= FOLD) root = this.merge(this.valuesFrom(base, at), first, at);
        this.height = base;
        if (kind === SPLICE) continue;
      }
      firsts[this.height] = first;
      roots[this.height++] = root;
    }
  }

  /** The keys of the record that the entry at `root` makes. */
  private layoutAt(root: number): Layout {
    return layoutOf(this.tape[root], this.tables, this.run.rare);
  }

  private valuesFrom(base: number, end: number): Value[] {
    const { firsts, roots, height } = this;
    const values: Value[] = [];
    for (let index = base; index < height; index++) {
      const root = roots[index];
      values.push({
        sort: this.sortAt(root),
        first: firsts[index],
        root,
        end: index + 1 < height ? firsts[index + 1] : end,
      });
    }
    return values;
  }

  private sortAt(root: number): Sort {
    const kind = this.tape[root] & KIND;
    if (kind === RECORD || kind === TEXT_RECORD) return 'record';
    if (kind === PIPED) return 'finished';
    if (kind !== NULL) return kind === LIST ? 'list' : 'text';
    const absent = this.tape[root] >> SHIFT;
    if (absent === FINISHED) return 'finished';
    return absent === NO_LIST ? 'list' : absent === NO_RECORD ? 'record' : 'nothing';
  }

  private erase(from: number, to: number): void {
    for (let at = from; at < to; at += ENTRY) this.tape[at] = NOP;
  }

  private isEmpty({ root, sort }: Value): boolean {
    if (sort === 'finished') return false;
    const kind = this.tape[root] & KIND;
    return kind === NULL || (kind === RECORD && this.layoutAt(root).size === 0);
  }

  /** Merges `values`, which stand between the entries `mark` and `at`, and gives the root of the result. */
  private merge(values: Value[], mark: number, at: number): number {
    const { tape } = this;
    const kind = tape[at] & KIND;
    const argument = tape[at] >> SHIFT;
    if (kind !== SPLICE && values.every(({ sort }) => sort === 'text' || sort === 'nothing')) {
      tape[mark] = TEXT_MARK;
      tape[at] = JOIN;
      return at;
    }
    const firstList = values.findIndex(({ sort }) => sort === 'list');
    const finished = kind === FOLD ? this.soleFinished(values, this.tables.texts[argument >> 1]) : undefined;
    const leading: Value[] = [];
    for (const [index, value] of values.entries()) {
      if (value.sort === 'text' || value.sort === 'nothing' || this.isEmpty(value)) this.erase(value.first, value.end);
      else if (value.sort === 'list') {
        tape[value.first] = NOP;
        this.erase(value.root, value.end);
      } else if (firstList < 0 || index < firstList) leading.push(value);
    }

    if (finished) {
      tape[mark] = NOP;
      tape[at] = SPAN;
      return finished.root;
    }
    const merges = kind === FOLD && !values.some(({ sort }) => sort === 'finished');
    const layout = merges ? this.mergedLayout(leading, this.tables.texts[argument >> 1]) : undefined;
    if (layout && firstList < 0) {
      tape[mark] = NOP;
      if (leading.length === 1 && !(argument & 1)) {
        tape[at] = SPAN;
        return leading[0].root;
      }
      for (const record of leading) this.open(record);
      tape[at] = recordCode(this.run, layout);
      return at;
    }
    if (layout && leading.length > 1) {
      // The records before a list become one item. Its entry takes the place of the list's first, which is erased.
      const start = Math.min(...leading.map(({ root }) => tape[root + 1]));
      const end = Math.max(...leading.map(({ root }) => tape[root + 2]));
      for (const record of leading) this.open(record);
      tape.set([recordCode(this.run, layout), start, end], values[firstList].first);
    }
    tape[at] = kind === SPLICE ? NOP : LIST;
    if (kind === SPLICE) tape[mark] = NOP;
    return at;
  }

  /**
   * The finished value among the parts of a `seq`, if only text stands beside it. Anything else beside it is a mistake
   * in the grammar, unless recovery may have put it there: then the values stay apart, as a list.
   */
  private soleFinished(values: Value[], rule: string): Value | undefined {
    const finished = values.find(({ sort }) => sort === 'finished');
    if (!finished || values.every((value) => value === finished || value.sort === 'text' || value.sort === 'nothing'))
      return finished;
    if (!this.recovering) throw cannotMerge('a seq', "a pipeline's value", rule);
    return undefined;
  }

  /** The keys of all the records. Two recovered errors cannot merge; they stay apart, as a list. */
  private mergedLayout(records: Value[], rule: string): Layout | undefined {
    let layout = this.tables.empty;
    for (const { root } of records) for (const key of this.layoutAt(root).keys) layout = layout.with(key);
    const { repeated } = layout;
    if (repeated === null) return layout;
    if (this.recovering && repeated === RECOVERED) return undefined;
    throw keyGivenTwice(repeated, rule);
  }

  /** Erases the entry that makes the record, so that its fields stay on the stack for the merged record to take. */
  private open({ root, end }: Value): void {
    const entry = this.tape[root];
    this.erase(root, end);
    if ((entry & KIND) === TEXT_RECORD) this.tape[root] = TEXT | (entry & MARGINS);
  }
}

export function fold(run: Run, tables: Tables, recovering: boolean): void {
  new Folder(run, tables, recovering).resolve(run.top);
}
