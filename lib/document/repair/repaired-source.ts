// The repaired text as the stages see it: they read its characters, but every place that they get is in the real text.
import type { ErrorPlace } from '../../text/errors.js';
import { type Position, Source, type Span } from '../../text/source.js';
import type { Patch } from './patch.js';

export class RepairedSource extends Source {
  constructor(
    text: string,
    private readonly real: Source,
    private readonly patch: Patch,
  ) {
    super(text, real.name);
  }

  override readonly withText = (text: string): Source => new RepairedSource(text, this.real, this.patch);

  /** Where a span of the real text lies in this one. */
  override readonly startOf = ({ start, end = start }: Span): (ErrorPlace & { end: number }) | undefined => {
    if (!(start.offset >= 0 && start.offset <= this.real.text.length)) return undefined;
    const offset = this.patch.repaired(start.offset, true);
    return {
      source: this,
      offset,
      end: Math.max(offset, this.patch.repaired(Math.min(end.offset, this.real.text.length), false)),
    };
  };

  override position(index: number): Position {
    return this.real.position(this.patch.real(index));
  }

  override span(from: number, to: number): Span {
    return this.real.span(...this.patch.realRange(from, to));
  }

  override frame(index: number): string {
    return this.real.frame(this.patch.real(index));
  }
}
