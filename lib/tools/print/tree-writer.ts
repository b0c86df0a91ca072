// Writes a tree, value by value, on a stack of its own. When a value has no template left, its parent takes its next.
import type { Captured } from '../../engine/match/captures.js';
import type { ChoicePoint, Choices, Written } from './choice-points.js';
import { type Container, isContainer, type Key } from './compare.js';
import { Copier, type Passage } from './copier.js';
import { holdsItself, misfit, opaque } from './print-error.js';
import { PrintedText } from './printed-text.js';
import type { Reviser } from './reviser.js';
import { ALONE, hole, type Step, type Template, type ValueSlot } from './template.js';
import type { TemplateFinder } from './template-finder.js';

/** How many of a value's templates repair may choose from. */
const OPTIONS = 6;
const STYLE = { lineBreak: '\n', indentation: '  ' };

/** A value that is being written, and the state of the output before it. Frames are used again. */
class Frame {
  hole!: Step;
  value: unknown;
  passage: Passage | undefined;
  remark: PrintedText['waitingRemark'];
  steps: Template = [];
  next = 0;
  skip = 0;
  from = 0;
  indent: string | undefined;
  captures: Captured | undefined;
  scope: PrintedText['scope'];
  point: ChoicePoint | undefined;
  written: Written | undefined;
}

export class TreeWriter {
  readonly #output: PrintedText;
  readonly #copier: Copier | undefined;
  readonly #frames: Frame[] = [];
  #height = 0;
  /** The deepest value that did not fit. */
  #failure: { path: Key[]; slot: ValueSlot; value: unknown } | undefined;

  /** @param choices left out, each choice takes its default and none is noted */
  constructor(
    private readonly templates: TemplateFinder,
    private readonly reviser: Reviser | undefined,
    private readonly choices?: Choices,
  ) {
    const lines = reviser?.original.lines;
    this.#output = new PrintedText(
      templates.grammar.matcher,
      lines ? { lineBreak: lines.lineBreak, indentation: lines.unit, spacesJoints: reviser.isLastResort } : STYLE,
      reviser?.original.captures,
      templates.trusting ? undefined : templates.grammar.literalStarts,
      choices,
    );
    this.#copier = reviser && new Copier(reviser.original, reviser.pairing.lifted, this.#output);
  }

  /** Gives a text that has not been parsed yet, or the error for the value that has no place in the grammar. */
  write(tree: unknown): string | Error {
    const { grammar } = this.templates;
    const output = this.#output;
    let fits = this.#start(hole(grammar.slot(grammar.analysis.root, ALONE), 0, this.reviser?.pairing.root), tree);
    while (this.#height > 0) {
      const frame = this.#frames[this.#height - 1];
      if (!fits) {
        if (this.choices && ++this.choices.retries > this.choices.mostRetries) break;
        fits = this.#retry(frame);
        continue;
      }
      const { steps, value } = frame;
      let step = steps[frame.next++];
      for (; step && step.type !== 'hole'; step = steps[frame.next++]) {
        if (step.type === 'opaque') return opaque(step.facts as ValueSlot['facts'], this.#path());
        if (!this.#copier?.write(step)) output.write(step, value);
      }
      if (step) fits = this.#start(step, (value as Container)[step.key]);
      else this.#end(frame);
    }
    if (fits) {
      this.#copier?.copyTo(Infinity);
      return output.finish();
    }
    const { path, slot, value } = this.#failure as { path: Key[]; slot: ValueSlot; value: unknown };
    return misfit(this.templates, slot, value, path);
  }

  #path(): Key[] {
    return this.#frames.slice(1, this.#height).map((frame) => frame.hole.key);
  }

  #start(step: Step, value: unknown): boolean {
    const output = this.#output;
    const height = this.#height++;
    const frames = this.#frames;
    if (height === frames.length) frames.push(new Frame());
    const frame = frames[height];
    frame.hole = step;
    // In an endless descent, some value comes again at twice its depth.
    if (height > 0 && frames[height >> 1].value === value && isContainer(value)) throw holdsItself(value, this.#path());
    if (step.revision?.place) this.#copier?.approach(step.revision.place);
    frame.passage = this.#copier?.passage;
    frame.remark = output.waitingRemark;
    frame.value = value;
    frame.skip = 0;
    frame.from = output.length;
    frame.indent = output.indent;
    frame.captures = output.captures;
    frame.scope = output.scope;
    if (this.choices) this.#note(frame, this.choices, frames[height - 1]?.written);
    return this.#plan(frame);
  }

  #note(frame: Frame, choices: Choices, parent: Written | undefined): void {
    const { hole, value } = frame;
    const own = hole.revision?.isModel ? undefined : hole.revision?.former;
    const slot = hole.slot as ValueSlot;
    const from = this.#output.length;
    frame.written = { parent, key: hole.key, value, from };
    choices.written.push(frame.written);
    this.#output.startValue();
    const kind = `${slot.id} ${isContainer(value) && !Array.isArray(value) ? Object.keys(value) : ''}`;
    // The choices of the original's values are never made in bulk, which would lay all of them out afresh.
    frame.point = choices.make(own ? `${kind} ${own.from}` : kind, OPTIONS, 0, from, 0);
    frame.skip = frame.point.chosen;
  }

  #plan(frame: Frame): boolean {
    const { hole, value, skip } = frame;
    const slot = hole.slot as ValueSlot;
    const steps = hole.revision
      ? this.reviser?.steps(slot, hole.revision, skip)
      : this.templates.nth(slot, value, skip, hole.contested);
    if (steps) {
      frame.steps = steps;
      frame.next = 0;
      return true;
    }
    const { key, slot: refusing } = this.templates.misfit ?? { slot, key: undefined };
    if (!this.#failure || this.#failure.path.length < this.#height - Number(key === undefined)) {
      const path = key === undefined ? this.#path() : [...this.#path(), key];
      this.#failure = { path, slot: refusing, value: key === undefined ? value : (value as Container)[key] };
    }
    if (!this.choices) this.templates.fail(slot, value);
    this.#height--;
    return false;
  }

  /** The value that failed is now known not to fit its slot, so the same request gives the next template that may do. */
  #retry(frame: Frame): boolean {
    const output = this.#output;
    output.cut(frame.from);
    output.indent = frame.indent;
    output.captures = frame.captures;
    output.scope = frame.scope;
    output.waitingRemark = frame.remark;
    if (this.#copier) this.#copier.passage = frame.passage as Passage;
    if (this.choices || frame.hole.revision?.former) frame.skip++;
    if (frame.skip < OPTIONS) return this.#plan(frame);
    this.#height--;
    return false;
  }

  #end(frame: Frame): void {
    if (frame.point) frame.point.to = this.#output.length;
    if (frame.hole.revision) [this.#output.indent, this.#output.scope] = [frame.indent, frame.scope];
    this.#height--;
  }
}
