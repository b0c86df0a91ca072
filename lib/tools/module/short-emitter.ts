// Shorter code for a few common shapes, for modules, whose code is downloaded. It does what the general code does.
import { CUTS } from '../../atoms/analysis/effects.js';
import { type Mask, NONE } from '../../atoms/mask.js';
import { Emitter, type Head } from '../../engine/emit/emitter.js';
import { anyCaseAt } from '../../engine/match/text.js';
import { bodyOf, isEmpty, type Op, type OpOf } from '../../engine/ops.js';
import { recipeOf } from './value-writer.js';

/** No character beyond ASCII is one of these in another case, as some are for k and s. */
const SHORT_ASCII = /^[^ks\x80-\uffff]{1,2}$/i;

/** Whether the op always matches. A "no" may be needless. */
function cannotFail(op: Op): boolean {
  if (op.type === 'call') return !op.procedure.nests && !op.procedure.cycle && cannotFail(bodyOf(op.procedure));
  if (op.type === 'loop') return op.min === 0 && !(op.effects & CUTS);
  return op.type === 'skip' && cannotFail(op.body);
}

/** A call that fails leaves the position as it was. If it has no effects, there is nothing to put back. */
const isPlainCall = (op: Op): boolean => op.type === 'call' && op.effects === 0;

/** For  [a-z]+ / ([a-z] / escape),  as passes/read-runs.ts leaves it: the same choice without the option that is dead. */
function withoutRereading(choice: OpOf<'alt'>): Op | undefined {
  const [run, rest, more] = choice.ops;
  if (more || run?.type !== 'loop' || run.min > 1 || rest?.type !== 'alt' || rest.trie) return undefined;
  const [first, ...others] = rest.ops;
  if (run.body.type !== 'set' || first?.type !== 'set') return undefined;
  const [a, b] = [run.body.set, first.set];
  const isSame = a.ascii === b.ascii && a.wide === b.wide && a.units === b.units;
  return isSame ? { ...choice, ops: [run, ...others] } : undefined;
}

export class ShortEmitter extends Emitter {
  protected override construct(op: Op, fail: string, head?: Head): string {
    if (op.type === 'loop' && op.min === 1 && op.max === 1) return this.emit(op.body, fail, head);
    if (op.type === 'call' && cannotFail(op)) return `p=${this.call(op)};`;
    if (op.type === 'loop' && op.min === 0 && op.max === Infinity && op.effects === 0 && isPlainCall(op.body))
      return `while(c=${this.peek()},${this.isIn('c', op.body.first)}&&(e=${this.call(op.body)})>p)p=e;`;
    const shorter = op.type === 'alt' && withoutRereading(op);
    if (shorter) return this.emit(shorter, fail, head);
    if (op.type === 'alt' && op.ops.length === 2 && isEmpty(op.ops[1])) return this.#optional(op.ops[0], fail, head);
    if (op.type === 'look' && op.body.type === 'set' && op.body.set.certain === op.body.set.possible) {
      //   if (b[p] is in the set) fail;
      const c = head?.name ?? 'c';
      return `${head ? '' : `c=${this.peek()};`}if(${op.negate ? '' : '!'}${this.isIn(c, op.body.set.certain)})${fail}`;
    }
    const [factory, text] = (op.type === 'act' && recipeOf(op.act)) || [];
    if (factory === anyCaseAt && SHORT_ASCII.test(text as string)) {
      //   if ((b[p] | 32) !== 105) fail;  p += 1;
      const tests = Array.from(text as string, (char, index) => {
        const slot = this.peek(index > 0 ? `p+${index}` : 'p');
        return `${/[a-z]/i.test(char) ? `(${slot}|32)` : slot}!==${char.toLowerCase().charCodeAt(0)}`;
      });
      return `if(${tests.join('||')})${fail}p+=${tests.length};`;
    }
    if (op.type === 'literal') return super.construct(op, fail, head).replace(/p\+=1;$/, 'p++;');
    return super.construct(op, fail, head);
  }

  /** Three comparisons are shorter than a table, and what a table holds is a truth value as it is. */
  override isIn(c: string, mask: Mask): string {
    const slots = Array.from(mask.toString(2).matchAll(/1/g), ({ index, input }) => input.length - 1 - index);
    return slots.length === 3
      ? `(${slots.map((slot) => `${c}===${slot}`).join('||')})`
      : super.isIn(c, mask).replace(']===1', ']');
  }

  //   A: if (b[p] can start it) { save;  B: { body;  break A; }  restore; }      or, if it then cannot fail, only the body
  #optional(body: Op, fail: string, head?: Head): string {
    const mask = body.first & (head?.mask ?? body.first);
    if (mask === NONE) return '';
    if (isPlainCall(body)) return `if(c=${this.peek()},${this.isIn('c', body.first)}&&(e=${this.call(body)})>=0)p=e;`;
    const [done, next, c] = [this.label('A'), this.label('B'), head?.name ?? this.local()];
    const { save, restore } = this.checkpoint(body.effects);
    const code = this.emit(body, `break ${next};`, { name: c, mask });
    const [read, guard] = [head ? '' : `${c}=${this.peek()};`, `if(${this.isIn(c, body.first)})`];
    if (!code.includes(`break ${next};`)) return `${read}${guard}{${code}}`;
    return `${read}${done}:${guard}{${save()}${next}:{${code}break ${done}}${this.unlessCut(body.effects, fail)}${restore()}}`;
  }
}
