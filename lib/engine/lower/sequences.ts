// How a `seq` builds its value. Most merges follow from the grammar and cost nothing at run time; the rest are
// left to values/fold.ts.
import { USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { isSpace } from '../../atoms/analysis/spaces.js';
import { EMPTY_RECORD, FINISHED, LIST, NO_LIST, NOTHING, only, RECORD, TEXT } from '../../atoms/analysis/yields.js';
import { seq as seqNode } from '../../atoms/make.js';
import { addsNoText, kindIn } from '../../atoms/node.js';
import { withBrackets } from '../explain/brackets.js';
import { type Act, act, type Op, seq, WRITES, write } from '../ops.js';
import { type Layout, recordCode } from '../tables.js';
import * as tape from '../tape.js';
import { gathering } from './gathering.js';
import type { Lowering } from './lowering.js';
import { CHOOSING, FIELDS, ITEMS, KEYED, type Mode, ONCE, OUTPUT, PIECES, TAIL, VALUE, VOID } from './modes.js';

const STRUCTURE = RECORD | EMPTY_RECORD | LIST | FINISHED;

/** `body`'s values between a mark and an entry with `code`. */
export const marked = (code: number, body: Op): Op =>
  write(code, seq([write(code === tape.JOIN ? tape.TEXT_MARK : tape.MARK), body]));

/** The same, for the codes that values/fold.ts has to resolve. */
export const folded = (code: number, body: Op): Op => act(noteFolds, 0, marked(code, body));

/** Tells the run that its tape needs the pass in values/fold.ts. */
export const noteFolds: Act = (run, _from, to) => {
  run.folds = true;
  return to;
};

/** Widens the capture span of the last value to `from`..`to`, unless that is its span already. */
export const widen: Act = (run, from, to) => {
  const end = run.trim(from, to);
  const last = run.top - tape.ENTRY;
  // The two numbers of a REF are indexes into the arena, and no span.
  const spans = run.tape[last] !== tape.REF && run.tape[last + 1] === from && run.tape[last + 2] === end;
  if (!spans) run.write(tape.SPAN, from, end);
  return to;
};

/** Adds `key` to the record that `Run.pending` describes. */
export function addingKey(key: string): Act {
  // An array indexed by layout is several times as fast as the layout's own map by key.
  const longer: Layout[] = [];
  return (run, at) => {
    const layout = run.pending as Layout;
    const { id } = layout;
    let next = id < 0 ? undefined : longer[id];
    if (!next) {
      next = layout.with(key);
      if (next.id >= 0) longer[id] = next;
    }
    run.pending = next;
    return at;
  };
}

/** Writes the record whose keys `Run.pending` has gathered. */
export const closeRecord: Act = (run, from, to) => {
  run.write(recordCode(run, run.pending as Layout), from, run.trim(from, to));
  return to;
};

/** How much the parts read, if they are all ignored literals; otherwise infinity. */
function widthOf(parts: readonly Facts[]): number {
  const literals = parts.map(({ node }) => (node.kind === 'yield' ? node.body : node));
  return literals.reduce(
    (sum, node) => sum + (node.kind === 'str' && !node.ignoreCase ? node.text.length : Infinity),
    0,
  );
}

const wrapsACapture = /* @__PURE__ */ kindIn('maybe', 'note', 'commit', 'check', 'capture');

/** Whether the part is an `as` itself, rather than a rule or a `seq` that has made a record of its own. */
function isCapture({ node, children }: Facts): boolean {
  return node.kind === 'as' || (wrapsACapture(node) && isCapture(children[0]));
}

/** Lowers one `seq` in one mode. */
export class Sequence {
  readonly #parts: readonly Facts[];
  /** The parts that may yield more than text. */
  readonly #capturing: readonly Facts[];

  constructor(
    private readonly lowering: Lowering,
    private readonly facts: Facts,
    private readonly mode: Mode,
  ) {
    this.#parts = facts.children;
    this.#capturing = facts.children.filter((part) => !only(lowering.yieldsOf(part), TEXT | NOTHING));
  }

  lower(): Op {
    const output = this.mode & OUTPUT;
    if (output === VALUE) return this.#value();
    if (output === PIECES) return this.#pieces();
    if (output !== ITEMS || this.facts.effects & USES_PENDING) return this.#each(() => output);
    return this.#items() ?? folded(tape.SPLICE, this.#fold());
  }

  /** The parts in turn, each with the output that `outputOf` gives it and with the flags that apply to it. */
  #each(outputOf: (part: Facts) => number, parts = this.#parts): Op {
    const once = this.mode & ONCE || this.facts.endsInItself ? parts.findLastIndex((part) => !isSpace(part)) : -1;
    const flagsAt = (index: number): number =>
      (index === parts.length - 1 ? this.mode & TAIL : 0) | (index === once ? ONCE : 0) | (this.mode & CHOOSING);
    const ops = parts.map((part, index) => this.lowering.lower(part, outputOf(part) | flagsAt(index)));
    return this.lowering.purpose.explains ? withBrackets(parts, ops) : seq(ops);
  }

  /** Several parts as one node. */
  #group(parts: readonly Facts[]): Facts {
    if (parts.length === 1) return parts[0];
    return this.lowering.analysis.of(seqNode(parts.map(({ node }) => node)), this.facts.rule);
  }

  /** A record's span covers the `seq` that names its captures, but not one that only wraps a complete record. */
  get #ownsRecord(): boolean {
    const parts = this.#capturing;
    return (
      parts.length > 1 || (parts.some(isCapture) && this.#parts.filter((part) => !addsNoText(part.node)).length > 1)
    );
  }

  /** The one part whose value is the whole's, if there is one. */
  #sole(): Facts | undefined {
    const { lowering } = this;
    const yielding = this.#parts.filter((part) => lowering.yieldsOf(part) !== NOTHING);
    const [part, other] = yielding.length === 1 ? yielding : this.#capturing;
    if (!part || other || this.#ownsRecord) return undefined;
    return only(lowering.yieldsOf(part), yielding.length === 1 ? STRUCTURE | TEXT : STRUCTURE) ? part : undefined;
  }

  #value(): Op {
    const { lowering, facts } = this;
    const yields = lowering.yieldsOf(facts);
    const sole = this.#sole();
    const bare = this.#parts.every((part) => part === sole || addsNoText(part.node));
    // A list takes its brackets into its own span, which saves an entry.
    if (sole && (bare || yields !== LIST || sole.cycle)) return this.#passOn(sole, bare);
    if (yields === TEXT) return marked(tape.JOIN, this.#pieces());
    const items = yields === LIST && this.#items();
    if (items) return marked(tape.LIST, items);
    const fields = only(yields, RECORD | EMPTY_RECORD) && lowering.fieldsOf(facts);
    if (!fields) return this.#fold();
    const body = this.#each(() => (fields.fixed ? FIELDS : KEYED));
    return fields.fixed
      ? write(lowering.record(fields.keys), body)
      : gathering(lowering.tables.empty, act(closeRecord, WRITES, body));
  }

  /** The value of `sole`, with a capture span that covers the other parts too, unless they add no text (`bare`). */
  #passOn(sole: Facts, bare: boolean): Op {
    const index = this.#parts.indexOf(sole);
    const [before, after] = [this.#parts.slice(0, index), this.#parts.slice(index + 1)].map(widthOf);
    const quoted =
      !bare && sole.yields === TEXT && this.lowering.isVerbatim(sole) && Math.max(before, after) <= tape.WIDEST_MARGIN;
    const body = this.#each((part) => (part === sole && !quoted ? VALUE : VOID));
    return quoted ? write(tape.TEXT | tape.margins(before, after), body) : bare ? body : act(widen, WRITES, body);
  }

  /** Writes the value of each part that may matter, for values/fold.ts to merge. */
  #fold(): Op {
    const { lowering } = this;
    const argument = 2 * lowering.tables.text(this.facts.rule ?? '') + Number(this.#ownsRecord);
    const dropsText = this.#capturing.some((part) => !(lowering.yieldsOf(part) & (TEXT | NOTHING)));
    const matters = (part: Facts): boolean => !only(lowering.yieldsOf(part), dropsText ? TEXT | NOTHING : NOTHING);
    return folded(
      tape.code(tape.FOLD, argument),
      this.#each((part) => (matters(part) ? VALUE : VOID)),
    );
  }

  /** Neighbours that yield just what they read become one piece. */
  #pieces(): Op {
    const groups: Facts[][] = [];
    let joins = false;
    for (const part of this.#parts) {
      const verbatim = this.lowering.isVerbatim(part) && !this.facts.cycle && !(this.mode & ONCE);
      if (joins && verbatim) groups[groups.length - 1].push(part);
      else groups.push([part]);
      joins = verbatim;
    }
    return this.#each(
      () => PIECES,
      groups.map((group) => this.#group(group)),
    );
  }

  /**
   * Writes the items of its list directly. That works only if it is certain which part is the first list, because the
   * records before that part merge into one item, and later ones do not.
   */
  #items(): Op | undefined {
    const { lowering } = this;
    const capturing = this.#capturing;
    // Only the fold can refuse a finished value that stands beside something it cannot merge with.
    if (capturing.length > 1 && capturing.some((part) => lowering.yieldsOf(part) & FINISHED)) return undefined;
    const firstList = capturing.findIndex((part) => lowering.yieldsOf(part) & (LIST | NO_LIST));
    const certain = firstList >= 0 && only(lowering.yieldsOf(capturing[firstList]), LIST | NO_LIST);
    if (capturing.length === 1 || (certain && firstList <= 1)) return this.#each(() => ITEMS);
    if (!certain || this.facts.cycle) return undefined;
    const split = this.#parts.lastIndexOf(capturing[firstList - 1], this.#parts.indexOf(capturing[firstList])) + 1;
    return this.#each(() => ITEMS, [this.#group(this.#parts.slice(0, split)), ...this.#parts.slice(split)]);
  }
}
