// What `print` plans with. A template is one way through the grammar for one value, as a flat list of steps. The values
// inside that value are only holes in it, which get templates of their own.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Key } from './compare.js';
import type { Revision } from './pairing.js';

/** What stands around a value, as far as that decides whether it needs brackets. */
export interface Surroundings {
  /** It is the last operand of a left-recursive rule, which reads it without recursing. */
  readonly once: boolean;
  /** The level of the `precedence` operator whose right side it starts. */
  readonly before: number;
  /** The operator after it ends the right side of every operator whose level is under this. */
  readonly after: number;
}

export const ALONE: Surroundings = { once: false, before: Infinity, after: Infinity };

/** A place in the grammar at which a whole value stands. There is one object for each. */
export interface ValueSlot {
  readonly id: number;
  readonly facts: Facts;
  readonly around: Surroundings;
  /** The templates for the records seen here, by their keys. */
  readonly records: { keys: readonly string[]; templates: Template[] }[];
  /** The template for a short list, by its length. */
  readonly lists: Template[][];
  /** The templates that write a text in one piece. */
  texts: Template[] | undefined;
  nulls: Template[] | undefined;
  /** A `dynamic` or a pipeline that may give the value here. */
  opaque: Facts | undefined;
}

type StepType =
  | 'filler' // text that the tree does not hold: one of `spellings`
  | 'hole' // the value under `key`, written in `slot`
  | 'text' // `text`, or else the whole value, as it is
  | 'quoted' // the same, as a lexer's string between the quotes in `spellings`
  | 'constant' // writes nothing; the whole value must be `text`
  | 'guard' // a negative lookahead, which may call for a space
  | 'indent' // a block's first line
  | 'aligned' // another line of a block
  | 'enter' // the start of a scope or a capture, as `text` says
  | 'leave' // the end of a scope
  | 'capture' // the end of the capture named `text`
  | 'backref' // the text of the capture named `text`
  | 'opaque' // a part that cannot be written
  | 'joint' // where new text meets the original's: nothing, or a space
  | 'trim' // takes back the white space that fillers have just written
  | 'above' // at the start of a line, asks for `to` line breaks before it; for one, it starts a line
  // These are the `Copier`'s.
  | 'open' // starts a passage of the original at `from`, with the comments that `text` names
  | 'cut' // copies up to `from`, and leaves out what is before `to`
  | 'close' // copies up to `to`, and ends the passage
  | 'copy' // `text`, with its lines indented as those of the passage are
  | 'align' // the innermost block has the indentation `text` in the original
  | 'remark'; // the comment from `from` to `to`, which lets the separator `text` go first

const NONE: readonly string[] = [];

/** All steps have all fields, so that the writer sees a single hidden class. */
export class Step {
  text: string | undefined = undefined;
  spellings: readonly string[] = NONE;
  key: Key = 0;
  slot: ValueSlot | undefined = undefined;
  revision: Revision | undefined = undefined;
  from = 0;
  to = 0;
  /** Whether another template would write this value differently, so that it has to be tested before choosing. */
  contested = true;
  /** Of a joint: whether the original had no space between two words here. */
  isTight = false;

  constructor(
    readonly type: StepType,
    readonly facts: Facts | undefined = undefined,
    fields?: Partial<Step>,
  ) {
    if (fields) Object.assign(this, fields);
  }
}

export type Template = readonly Step[];

export const copy = (text: string): Step => new Step('copy', undefined, { text });

export function hole(slot: ValueSlot, key: Key, revision?: Revision): Step {
  const step = new Step('hole', slot.facts);
  step.slot = slot;
  step.key = key;
  step.revision = revision;
  return step;
}

/** The holes of a template, and the runs of other steps around them: one more run than there are holes. */
export function split(template: Template): { holes: Step[]; runs: Step[][] } {
  const holes: Step[] = [];
  const runs: Step[][] = [[]];
  for (const step of template) {
    if (step.type === 'hole' || step.type === 'text' || step.type === 'quoted') {
      holes.push(step);
      runs.push([]);
    } else runs[holes.length].push(step);
  }
  return { holes, runs };
}
