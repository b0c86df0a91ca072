// The constructs that do something before or after their body.
import { SKIPS } from '../../atoms/analysis/effects.js';
import { Interpreter } from '../match/interpreter.js';
import { narrow } from '../match/narrow.js';
import type { Run } from '../match/run.js';
import { grew, harvest, plant, replaySeed, useSeed } from '../match/seeds.js';
import { isEmpty, type Op, type OpOf } from '../ops.js';
import { NOP } from '../tape.js';
import type { Emitter, Head } from './emitter.js';

type Wrapper = Exclude<Op, OpOf<'literal' | 'set' | 'seq' | 'alt' | 'longest' | 'loop' | 'look'>>;

/** What a `dynamic` chooses is interpreted: compiling an atom that may be used once would cost far more. */
export const interpret = (run: Run, op: Op, at: number, depth: number): number =>
  new Interpreter(run, at, depth).match(op);

export function emitWrapper(out: Emitter, op: Wrapper, fail: string, head?: Head): string {
  const constant = (value: unknown): string => out.constant(value);
  const moveTo = (end: string): string => `if((e=${end})<0)${fail}p=e;`;
  /** Runs the body, then `after`, which is given where the body started. */
  const around = (body: Op | undefined, after: (from: string) => string): string => {
    if (body && op.since) return out.emit(body, fail, head) + after(out.anchors.get(op.since) as string);
    if (!body || isEmpty(body)) return after('p');
    const from = out.local();
    return `${from}=p;${out.emit(body, fail, head)}${after(from)}`;
  };
  /** Runs the body, and leaves its end or -1 in e. */
  const caught = (body: Op): string => {
    const [done, failed] = [out.label('A'), out.label('B')];
    return `${done}:{${failed}:{${out.emit(body, `break ${failed};`, head)}e=p;break ${done}}e=-1}`;
  };
  switch (op.type) {
    case 'call':
      return moveTo(out.call(op));
    case 'write':
      return around(
        op.body,
        (from) =>
          `r.write(${out.fromRow(op.code) ?? op.code},${from},${op.effects & SKIPS ? `r.trim(${from},p)` : 'p'});`,
      );
    case 'anchor':
    case 'reserve': {
      const kept = out.local();
      out.anchors.set(op.anchor, kept);
      const body = out.emit(op.body, fail, head);
      out.anchors.delete(op.anchor);
      return (op.type === 'anchor' ? `${kept}=p;` : `${kept}=r.top;r.write(${NOP},p,p);`) + body;
    }
    case 'fill':
      return `r.tape[${out.anchors.get(op.since)}]=${op.code};`;
    case 'skip':
      return around(op.body, (from) => `if(p>${from}){if(${from}!==r.skipTo)r.skipFrom=${from};r.skipTo=p}`);
    case 'act':
      return around(op.body, (from) => moveTo(`${out.fromRow(op.act) ?? constant(op.act)}(r,${from},p)`));
    case 'scope': {
      const [register, outer] = [`r.${op.register}`, out.local()];
      const start = op.initial ? `${register}=${constant(op.initial)};` : '';
      return `${outer}=${register};${start}${caught(op.body)}${register}=${outer};if(e<0)${fail}`;
    }
    case 'commit':
      return out.emit(op.body, `{r.cut=true;${fail}}`, head);
    case 'nested':
      return around(op.body, (from) => {
        const widen = out.local();
        return `${widen}=${constant(narrow)}(r,${from},p);e=${out.call(op.inner, from)};${widen}(r);if(e<0)${fail}`;
      });
    case 'dynamic':
      return moveTo(`${constant(interpret)}(r,${constant(op)},p,d)`);
    case 'drive': {
      const driver = out.local();
      const part = out.callOneOf(op.ops, 'c', `${driver}.at`, `${driver}.depth`);
      return `${driver}=${constant(op.start)}(r,p,d);for(e=p;(c=${driver}.next(e))>=0;)e=${part};${moveTo(`${driver}.at`)}`;
    }
    case 'seeded': {
      const seed = out.local();
      const replay = moveTo(`${constant(replaySeed)}(r,${seed},${op.effects})`);
      return `if(${seed}=${constant(useSeed)}(r,${constant(op.rule)},p)){${replay}}else{${out.emit(op.body, fail, head)}}`;
    }
    case 'grow': {
      const from = out.local();
      const rounds = `do{p=${from};${caught(op.body)}}while(${constant(grew)}(r,${constant(op)},e));`;
      return `${from}=p;${constant(plant)}(r,${constant(op.rule)},p);${rounds}${moveTo(`${constant(harvest)}(r,${constant(op)})`)}`;
    }
    case 'note':
      return out.emit(op.body, fail, head);
  }
}
