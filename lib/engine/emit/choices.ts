// The constructs that catch a failure and backtrack.
import { CUTS, UNSURE } from '../../atoms/analysis/effects.js';
import { setOfCharacter } from '../../atoms/char-set.js';
import { ALL, NONE } from '../../atoms/mask.js';
import { longer } from '../match/state.js';
import type { Trie } from '../match/trie.js';
import type { Op, OpOf } from '../ops.js';
import type { Emitter, Head } from './emitter.js';
import { emitRun, emitSet } from './terminals.js';

/** A choice of more ops than this calls its options, all but the small ones, so that V8 will optimise its function. */
const LARGE_CHOICE = 300;
const SMALL_OPTION = 12;

function emitOption(out: Emitter, choice: Op, option: Op, fail: string, head?: Head): string {
  if (choice.size <= LARGE_CHOICE || option.size <= SMALL_OPTION) return out.emit(option, fail, head);
  return `if((e=${out.call(option)})<0)${fail}p=e;`;
}

//   A: { c = b[p];  save;
//     if (c can start option 1) { B: { option 1;  break A; }  restore; }
//     if (c can start option 2) { option 2;  break A; }      no later option starts alike, so its failure is final
//     fail; }
export function emitAlt(out: Emitter, op: OpOf<'alt'>, fail: string, head?: Head): string {
  if (op.trie) return emitIndexed(out, op, op.trie, fail);
  const done = out.label('A');
  const c = head?.name ?? out.local();
  let checkpoint: ReturnType<Emitter['checkpoint']> | undefined;
  const later = op.ops.map(() => NONE);
  for (let index = op.ops.length - 2; index >= 0; index--) later[index] = later[index + 1] | op.ops[index + 1].first;

  let possible = head?.mask ?? ALL;
  let code = '';
  for (const [index, option] of op.ops.entries()) {
    const mask = option.first & possible;
    if (mask === NONE) continue;
    const guard = mask === possible ? '' : `if(${out.isIn(c, option.first)})`;
    if ((mask & later[index]) === NONE) {
      code += `${guard}{${emitOption(out, op, option, fail, { name: c, mask })}break ${done}}`;
      possible &= ~mask;
    } else {
      const next = out.label('B');
      checkpoint ??= out.checkpoint(op.effects);
      const [save, restore] = [checkpoint.save(option.effects), checkpoint.restore(option.effects)];
      const attempt = `${next}:{${emitOption(out, op, option, `break ${next};`, { name: c, mask })}break ${done}}`;
      code += `${guard}{${save}${attempt}${out.unlessCut(option.effects, fail)}${restore}}`;
    }
  }
  const read = head ? '' : `${c}=${out.peek()};`;
  return `${done}:{${read}${code}${fail}}`;
}

//   A: { save;  for (const i of trie.candidates(r, p)) { if ((p = options[i](r, p, d)) >= 0) break A;  restore; }  fail; }
function emitIndexed(out: Emitter, op: OpOf<'alt'>, trie: Trie, fail: string): string {
  const done = out.label('A');
  const { save, restore } = out.checkpoint(op.effects);
  const attempt = `if((p=${out.callOneOf(op.ops, 'i')})>=0)break ${done};${out.unlessCut(op.effects, fail)}${restore()}`;
  return `${done}:{${save()}for(const i of ${out.constant(trie)}.candidates(r,p)){${attempt}}${fail}}`;
}

//   save;  let best;  B: { option 1;  best = longer(best, p); }  restore;  ...  if (!best) fail;  p = best.replay();
export function emitLongest(out: Emitter, op: OpOf<'longest'>, fail: string): string {
  const { at, save, restore } = out.checkpoint(op.effects);
  const [best, top] = [out.local(), out.local()];
  const attempts = op.ops.map((option) => {
    const next = out.label('B');
    const keep = `${best}=${out.constant(longer)}(r,${best},${top},p)`;
    return `${next}:{${emitOption(out, op, option, `break ${next};`)}${keep}}${out.unlessCut(option.effects, fail)}${restore()}`;
  });
  return `{${save()}${top}=r.top;${best}=void 0;${attempts.join('')}if(!${best})${fail}p=${best}.replay(r,${at},${op.effects})}`;
}

//   let i = 0;
//   R: while (i < max) { c = b[p];  if (c cannot start the body) break;  save;  B: { body;  i++;  continue R; }  restore;  break; }
//   if (i < min) fail;
export function emitLoop(out: Emitter, { body, min, max, effects }: OpOf<'loop'>, fail: string, head?: Head): string {
  const ascii = body.type === 'literal' && body.text.length === 1 && body.text < '\x80';
  const set = body.type === 'set' ? body.set : ascii ? setOfCharacter(body.text.charCodeAt(0)) : undefined;
  if (set && max === Infinity && min <= 1) return (min ? emitSet(out, set, fail, head) : '') + emitRun(out, set);

  const counts = min > 0 || max < Infinity;
  const [round, next, c, i] = [out.label('R'), out.label('B'), out.local(), counts && out.local()];
  const { at, save, restore } = out.checkpoint(effects);
  const stuck =
    effects & UNSURE && max === Infinity ? `if(p===${at}${counts ? `&&${i}>=${min}` : ''})break ${next};` : '';
  const inner = out.emit(body, `break ${next};`, { name: c, mask: body.first });
  const attempt = `${next}:{${inner}${stuck}${counts ? `${i}++;` : ''}continue ${round}}`;
  const guard = `${c}=${out.peek()};if(!${out.isIn(c, body.first)})break;`;
  const loop = `${round}:while(${max < Infinity ? `${i}<${max}` : 'true'}){${guard}${save()}${attempt}${out.unlessCut(effects, fail)}${restore()}break}`;
  return counts ? `{${i}=0;${loop}${min > 0 ? `if(${i}<${min})${fail}` : ''}}` : loop;
}

//   save;  A: { B: { body;  restore;  fail if negated, else break A; }  restore;  fail unless negated; }
export function emitLook(out: Emitter, { body, negate, effects }: OpOf<'look'>, fail: string, head?: Head): string {
  const [done, next] = [out.label('A'), out.label('B')];
  const { save, restore } = out.checkpoint(effects);
  const matched = `${out.emit(body, `break ${next};`, head)}${restore()}${negate ? fail : `break ${done}`}`;
  return `${save()}${done}:{${next}:{${matched}}${restore()}${effects & CUTS ? 'r.cut=false;' : ''}${negate ? '' : fail}}`;
}
