// Writes ops as JavaScript. No text of the grammar's enters the source: it holds only numbers and made-up names.
//
// In every function, r is the run, b the input's slots, n their number, p the position and d the depth; c and e are
// scratch. An op's code falls through on success, with p moved on. On failure it runs the statement that it was
// given, and leaves p and the registers for whoever catches the failure to restore.
import { CAPTURES, CUTS, INDENTS, SKIPS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Mask } from '../../atoms/mask.js';
import { revisit } from '../match/memo.js';
import { bodyOf, isEmpty, type Op, type Procedure, WRITES } from '../ops.js';
import { emitAlt, emitLongest, emitLook, emitLoop } from './choices.js';
import { conditionFor } from './conditions.js';
import { emitLiteral, emitSet } from './terminals.js';
import { emitWrapper } from './wrappers.js';

/** A variable that holds the slot at p, which is known to be in `mask`. */
export interface Head {
  name: string;
  mask: Mask;
}

const REGISTERS: readonly (readonly [number, string])[] = [
  [WRITES, 'top'],
  [SKIPS, 'skipFrom'],
  [SKIPS, 'skipTo'],
  [CAPTURES, 'captures'],
  [INDENTS, 'indents'],
  [USES_PENDING, 'pending'],
];

export class Emitter {
  readonly #constants = new Map<unknown, string>();
  readonly #functions = new Map<Procedure | Op, string>();
  readonly #conditions = new Map<Mask, (c: string) => string>();
  #tables = '';
  #names = 0;
  /** How many variables are in use here, and the most that the present function has used. */
  #locals = 0;
  #mostLocals = 0;

  /** @param whole whether all of the input is loaded, and no more can come; then reading needs no test */
  constructor(private readonly whole: boolean) {}

  /** The body of a function of `k`, the constants, that returns the matcher. */
  program(root: Op): { source: string; constants: unknown[] } {
    const main = this.functionFor(root);
    let source = '';
    for (const [part, name] of this.#functions) source += this.#define(part, name);
    const names = [...this.#constants.values()].map((name, index) => `const ${name}=k[${index}];`);
    return {
      source: `${names.join('')}\n${source}${this.#tables}return ${main};`,
      constants: [...this.#constants.keys()],
    };
  }

  functionFor(part: Procedure | Op): string {
    if ('type' in part && part.type === 'call') return this.functionFor(part.procedure);
    if (!this.#functions.has(part)) this.#functions.set(part, this.name('f'));
    return this.#functions.get(part) as string;
  }

  /** The name of an array with a function for each op. */
  table(ops: readonly Op[]): string {
    const name = this.name('t');
    this.#tables += `const ${name}=[${ops.map((op) => this.functionFor(op))}];`;
    return name;
  }

  //   function f(r, p, d) { memo; depth; L: { body; return p; } return -1; }
  #define(part: Procedure | Op, name: string): string {
    let entry = '';
    if (!('type' in part)) {
      const self = this.constant(part);
      const mark = `r.tried[${part.mark}]`;
      const repeat = `${this.constant(revisit)}(r,${self},${name},p,d)`;
      if (part.mark >= 0)
        entry += `if(p>=${mark})${mark}=p+1;else if(r.recalled)r.recalled=false;else return ${repeat};`;
      if (part.nests) entry += `if(++d>r.maxDepth)r.tooDeep(${self},p,d);`;
    }
    this.#mostLocals = 0;
    const body = this.emit('type' in part ? part : bodyOf(part), 'break L;');
    const locals = Array.from({ length: this.#mostLocals }, (_, index) => `,v${index}`).join('');
    return `function ${name}(r,p,d){${entry}var b=r.bytes,${this.whole ? '' : 'n=r.loaded,'}c,e${locals};L:{${body}return p}if(p>r.far)r.far=p;return -1}\n`;
  }

  emit(op: Op, fail: string, head?: Head): string {
    const locals = this.#locals;
    const code = this.#construct(op, fail, head);
    this.#locals = locals;
    return code;
  }

  /** A variable that lasts until the end of the present op. Reusing them keeps stack frames small. */
  local(): string {
    this.#mostLocals = Math.max(this.#mostLocals, this.#locals + 1);
    return `v${this.#locals++}`;
  }

  #construct(op: Op, fail: string, head?: Head): string {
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

  name(prefix: string): string {
    return prefix + this.#names++;
  }

  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, this.name('k'));
    return this.#constants.get(value) as string;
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
