// Writes ops as JavaScript. No text of the grammar's enters the source: it holds only numbers and made-up names.
//
// In every function, r is the run, b the input's slots, n their number, p the position and d the depth; c and e are
// scratch. An op's code falls through on success, with p moved on. On failure it runs the statement that it was
// given, and leaves p and the registers for whoever catches the failure to restore.
import { CAPTURES, CUTS, INDENTS, SKIPS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Mask } from '../../atoms/mask.js';
import { revisit } from '../match/memo.js';
import { type Anchor, bodyOf, isEmpty, type Op, type Procedure, WRITES } from '../ops.js';
import { emitAlt, emitLongest, emitLook, emitLoop } from './choices.js';
import { conditionFor } from './conditions.js';
import { emitLiteral, emitSet } from './terminals.js';
import { emitWrapper } from './wrappers.js';

/** A variable that holds the slot at p, which is known to be in `mask`. */
export interface Head {
  name: string;
  mask: Mask;
}

/** The fields of the run that backtracking restores, each with the effect that may change it. */
const REGISTERS: readonly (readonly [number, string])[] = [
  [WRITES, 'top'],
  [SKIPS, 'skipFrom'],
  [SKIPS, 'skipTo'],
  [CAPTURES, 'captures'],
  [INDENTS, 'indents'],
  [USES_PENDING, 'pending'],
];

/** The function that is being written. */
interface OpenFunction {
  labels: number;
  /** How many variables are in use here, and the most that have been. */
  locals: number;
  mostLocals: number;
  /** The variable of each anchor that is in scope. */
  readonly anchors: Map<Anchor, string>;
  /** If it may serve several options of a wide choice: the values in which they may differ, which it gets as w. */
  readonly row: unknown[] | undefined;
}

export class Emitter {
  readonly #constants = new Map<unknown, string>();
  readonly #procedures = new Map<Procedure, string>();
  readonly #conditions = new Map<Mask, (c: string) => string>();
  /** The name of the function for each shape of option, by its source. */
  readonly #shapes = new Map<string, string>();
  /** Each gives more of the source. One function is written at a time, so no grammar is too deep. */
  readonly #queue: (() => string)[] = [];
  #names = 0;
  #draft!: OpenFunction;

  /** @param whole whether all of the input is loaded, and no more can come; then reading needs no test */
  constructor(private readonly whole: boolean) {}

  /** The body of a function of `k`, the constants, that returns the matcher. */
  program(root: Op): { source: string; constants: unknown[] } {
    const main = this.#functionFor(root, []);
    let source = '';
    for (const write of this.#queue) source += write();
    const names = [...this.#constants.values()].map((name, index) => `const ${name}=k[${index}];`);
    return { source: `${names.join('')}\n${source}return ${main};`, constants: [...this.#constants.keys()] };
  }

  /** An expression that runs `op` as a function of its own, and gives its end or -1. */
  call(op: Op, at = 'p'): string {
    const anchors = op.type === 'call' ? new Map<Anchor, string>() : this.#draft.anchors;
    return `${this.#functionFor(op, [...anchors.keys()])}(${['r', at, 'd', ...anchors.values()]})`;
  }

  /**
   * The same for whichever of `ops` has the index in the variable `index`. Those that differ only in their words,
   * keys and callbacks share one function, and each has a row: the number of its function, then those values.
   */
  callOneOf(ops: readonly Op[], index: string, at = 'p', depth = 'd'): string {
    const anchors = new Map(this.#draft.anchors);
    const [table, rows] = [this.#name('t'), ops.map((): unknown[] => [0])];
    this.#queue.push(() => {
      const numbers = new Map<string, number>();
      let source = '';
      for (const [option, op] of ops.entries()) {
        const code = op.type === 'call' ? undefined : this.#define(op, [...anchors.keys()], rows[option]);
        if (code && !this.#shapes.has(code)) {
          this.#shapes.set(code, this.#name('f'));
          source += `function ${this.#shapes.get(code)}${code}`;
        }
        const name = code ? (this.#shapes.get(code) as string) : this.#functionFor(op, []);
        if (!numbers.has(name)) numbers.set(name, numbers.size);
        rows[option][0] = numbers.get(name);
      }
      return `${source}const ${table}=[${[...numbers.keys()]}];`;
    });
    const row = `${this.constant(rows)}[${index}]`;
    return `${table}[${row}[0]](${['r', at, depth, row, ...anchors.values()]})`;
  }

  #functionFor(op: Op, anchors: readonly Anchor[]): string {
    const known = op.type === 'call' && this.#procedures.get(op.procedure);
    if (known) return known;
    const name = this.#name('f');
    if (op.type === 'call') this.#procedures.set(op.procedure, name);
    this.#queue.push(() => {
      if (op.type !== 'call') return `function ${name}${this.#define(op, anchors)}`;
      return `function ${name}${this.#define(bodyOf(op.procedure), [], undefined, this.#entry(op.procedure, name))}`;
    });
    return name;
  }

  //   if (p is beyond all earlier tries) note it; else ask the memo;  if (++d > r.maxDepth) throw;
  #entry(procedure: Procedure, name: string): string {
    const mark = `r.tried[${procedure.mark}]`;
    const ask = (): string => `return ${this.constant(revisit)}(r,${this.constant(procedure)},${name},p,d)`;
    const memo =
      procedure.mark < 0 ? '' : `if(p>=${mark})${mark}=p+1;else if(!r.calledByMemo)${ask()};else r.calledByMemo=false;`;
    return memo + (procedure.nests ? `if(++d>r.maxDepth)r.tooDeep(${this.constant(procedure)},p,d);` : '');
  }

  //   (r, p, d) { entry;  L: { body;  return p; }  return -1; }
  #define(op: Op, inScope: readonly Anchor[], row?: unknown[], entry = ''): string {
    const anchors = new Map(inScope.map((anchor, index) => [anchor, `s${index}`]));
    const parameters = ['r', 'p', 'd', ...(row ? ['w'] : []), ...anchors.values()];
    this.#draft = { labels: 0, locals: 0, mostLocals: 0, anchors, row };
    const body = this.emit(op, 'break L;');
    const locals = Array.from({ length: this.#draft.mostLocals }, (_, index) => `,v${index}`).join('');
    const variables = `var b=r.bytes,${this.whole ? '' : 'n=r.loaded,'}c,e${locals};`;
    return `(${parameters}){${entry}${variables}L:{${body}return p}if(p>r.far)r.far=p;return -1}\n`;
  }

  emit(op: Op, fail: string, head?: Head): string {
    const { locals } = this.#draft;
    const code = this.construct(op, fail, head);
    this.#draft.locals = locals;
    return code;
  }

  /** A variable that lasts until the end of the present op. Reusing them keeps stack frames small. */
  local(): string {
    const draft = this.#draft;
    draft.mostLocals = Math.max(draft.mostLocals, draft.locals + 1);
    return `v${draft.locals++}`;
  }

  /** The variables of the anchors that are in scope. */
  get anchors(): Map<Anchor, string> {
    return this.#draft.anchors;
  }

  protected construct(op: Op, fail: string, head?: Head): string {
    switch (op.type) {
      case 'literal':
        return emitLiteral(this, op, fail, head);
      case 'set':
        return emitSet(this, op.set, fail, head);
      case 'seq': {
        let known = head;
        const parts = op.ops.map((part) => {
          const code = this.emit(part, fail, known);
          if (!(part.type === 'look' || (part.type === 'write' && isEmpty(part.body)))) known = undefined;
          return code;
        });
        return parts.join('');
      }
      case 'alt':
        return emitAlt(this, op, fail, head);
      case 'longest':
        return emitLongest(this, op, fail);
      case 'loop':
        return emitLoop(this, op, fail, head);
      case 'look':
        return emitLook(this, op, fail, head);
      default:
        return emitWrapper(this, op, fail, head);
    }
  }

  label(prefix: string): string {
    return prefix + this.#draft.labels++;
  }

  #name(prefix: string): string {
    return prefix + this.#names++;
  }

  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, this.#name('k'));
    return this.#constants.get(value) as string;
  }

  /** In the function for an option of a wide choice, puts `value` in the option's row and gives the way to read it. */
  fromRow(value: unknown): string | undefined {
    const { row } = this.#draft;
    return row && `w[${row.push(value) - 1}]`;
  }

  /** The slot at a position. */
  peek(at = 'p'): string {
    return this.whole ? `b[${at}]` : `(${at}<n?b[${at}]:r.slot(${at}))`;
  }

  isIn(c: string, mask: Mask): string {
    if (!this.#conditions.has(mask))
      this.#conditions.set(
        mask,
        conditionFor(mask, (value) => this.constant(value)),
      );
    return (this.#conditions.get(mask) as (c: string) => string)(c);
  }

  /** Gives, for any part of `all`, code that saves p and what those effects may change, and code that restores them. */
  checkpoint(all: number): { at: string; save(effects?: number): string; restore(effects?: number): string } {
    const at = this.local();
    const copies = REGISTERS.filter(([effect]) => all & effect).map((entry) => [...entry, this.local()] as const);
    const each = (effects: number, code: (register: string, copy: string) => string): string =>
      copies.map(([effect, register, copy]) => (effects & effect ? code(`r.${register}`, copy) : '')).join('');
    return {
      at,
      save: (effects = all) => `${at}=p;${each(effects, (register, copy) => `${copy}=${register};`)}`,
      restore: (effects = all) => `p=${at};${each(effects, (register, copy) => `${register}=${copy};`)}`,
    };
  }

  /** Code that passes a failure on if it came from a `commit`. */
  unlessCut(effects: number, fail: string): string {
    return effects & CUTS ? `if(r.cut)${fail}` : '';
  }
}
