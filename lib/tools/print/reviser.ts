// Gives the steps that write a value from the original's text, wherever that still serves.
import { INDENTS } from '../../atoms/analysis/effects.js';
import { breaksIn } from '../../document/splice/lines.js';
import type { Range } from '../../text/source.js';
import { isRecord } from './compare.js';
import { cut, joint, passage, TRIM } from './copier.js';
import { Gaps } from './gaps.js';
import type { Excerpt, Original } from './original.js';
import { Pairing, type Revision } from './pairing.js';
import { LIST_ATTEMPTS, reviseList, rewriteList } from './revise-list.js';
import { bracketed, RECORD_ATTEMPTS, reviseRecord } from './revise-record.js';
import { hole, Step, split, type Template, type ValueSlot } from './template.js';
import type { TemplateFinder } from './template-finder.js';

/** How many of a text's templates are looked through for the one that the original used. */
const MOST_STYLES = 6;

export class Reviser {
  readonly pairing: Pairing;
  readonly gaps: Gaps;

  /** @param isLastResort whether new text takes no layout from elsewhere, and is set apart from any word before it */
  constructor(
    readonly templates: TemplateFinder,
    readonly original: Original,
    tree: unknown,
    readonly isLastResort: boolean,
  ) {
    this.pairing = new Pairing(original, tree, !isLastResort);
    this.gaps = new Gaps(original, templates.grammar);
  }

  /** @param attempt the first few keep less and less of the text, and the later ones go through the other templates */
  steps(slot: ValueSlot, revision: Revision, attempt: number): Template | undefined {
    const { value, place, former } = revision;
    const isList = Array.isArray(value);
    const isAlike = isList ? Array.isArray(former?.value) : isRecord(value) && isRecord(former?.value);
    const keeping = !former ? 0 : !isAlike ? 1 : isList ? LIST_ATTEMPTS : RECORD_ATTEMPTS;
    const isSame = revision.isSame && attempt === 0 && !revision.isBorrowed;
    const template =
      isSame && !isRecord(value) ? undefined : this.templates.nth(slot, value, Math.max(attempt - keeping, 0));
    if (!template && !isSame) return undefined;

    let changes: Template | undefined;
    if (isSame || !template) changes = template ? bracketed(this, former as Excerpt, template, []) : [];
    else if (isAlike && attempt < keeping)
      changes = (isList ? reviseList : reviseRecord)(this, slot, revision, template, attempt);
    else if (typeof value === 'string' && attempt < keeping) changes = this.#reviseText(slot, value, revision);
    if (changes && former === place) return changes;

    const steps = changes
      ? this.#copied(revision, changes, template)
      : isList
        ? rewriteList(this, revision, template as Template, attempt === 0)
        : (template as Template).map((step) =>
            step.type === 'hole'
              ? hole(step.slot as ValueSlot, step.key, revision.parts?.get(step.key)?.detached())
              : step,
          );
    return place ? this.#replacing(this.#rangeOf(place, attempt - keeping), steps) : steps;
  }

  /** The step that gives new text at a range the indentation of the block around it. */
  aligned(range: Range): Step[] {
    const hasBlocks = this.templates.grammar.analysis.root.effects & INDENTS;
    const text = hasBlocks ? this.original.blockIndentAt(range) : undefined;
    return text === undefined ? [] : [new Step('align', undefined, { text })];
  }

  /** The line break that a value read at its end, which is no part of its range. */
  lineEnd({ to, read }: Excerpt): Step[] {
    const hasBreak = breaksIn(this.original.text.slice(to, read.to)) > 0;
    return hasBreak ? [new Step('filler', undefined, { spellings: ['\n', ''] })] : [];
  }

  /** The space around the whole text goes too, once keeping it has failed. The comments there go last. */
  #rangeOf(place: Excerpt, skipped: number): Range {
    const { root, outline } = this.original;
    const { read } = root;
    const hasComment = outline.hasComment({ ...read, to: root.from }) || outline.hasComment({ ...read, from: root.to });
    return place === root && skipped >= (hasComment ? 2 : 0) ? read : place;
  }

  #replacing(range: Range, steps: Template): Template {
    const { original } = this;
    const { from, to } = range;
    const trim = from < to && range !== original.root.read ? [TRIM] : [];
    return [cut(from, to), joint(original, from), ...this.aligned(range), ...steps, ...trim, joint(original, to)];
  }

  /** Text from elsewhere, with the space that the grammar wants at its ends. */
  #copied({ former, isModel, isBorrowed }: Revision, changes: Template, template: Template = []): Template {
    const { original } = this;
    const excerpt = former as Excerpt;
    const { runs } = split(template);
    const [opening, closing] = [runs[0], runs.length > 1 ? runs[runs.length - 1] : []].map((run) =>
      run.filter(({ type, spellings }) => type === 'filler' && spellings[0].trim() === ''),
    );
    const isInline = !original.lines.startsLine(excerpt.from);
    const indent = new Step('indent', undefined, isInline ? { spellings: [' ', '\n'] } : {});
    return [
      ...(excerpt.opensBlock ? [indent] : opening),
      joint(original, isBorrowed ? 0 : excerpt.from),
      ...passage(excerpt, isModel ? 'none' : 'staying', changes),
      ...(this.gaps.textOf(closing) ? closing : this.lineEnd(excerpt)),
      joint(original, isBorrowed ? 0 : excerpt.to),
    ];
  }

  /** Keeps the original's kind of quotes, and whatever else it has around the text, if the new text fits them. */
  #reviseText(slot: ValueSlot, value: string, { former, isModel }: Revision): Template | undefined {
    const { original, gaps } = this;
    const { from, to, inner, value: old } = former as Excerpt;
    for (let skip = 0; typeof old === 'string' && skip < MOST_STYLES; skip++) {
      const template = this.templates.nth(slot, value, skip);
      if (!template) break;
      const { holes, runs } = split(template);
      if (holes.length !== 1) continue;
      if (holes[0].type === 'quoted') {
        if (original.text.startsWith(holes[0].spellings[0], from)) return this.#replacing({ from, to }, template);
        continue;
      }
      const start = original.text.slice(0, inner.to).indexOf(old, inner.from);
      const end = start + old.length;
      const fits = (edge: Range, run: Step[]): boolean =>
        gaps.isPlain(edge, run) || (!isModel && gaps.accepts(original.text.slice(edge.from, edge.to), run));
      if (start >= 0 && fits({ from, to: start }, runs[0]) && fits({ from: end, to }, runs[1]))
        return this.#replacing({ from: start, to: end }, holes);
    }
    return undefined;
  }
}
