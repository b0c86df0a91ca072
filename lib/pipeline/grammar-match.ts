// Where and how a grammar matched, so that the match can be made again for whoever asks about its comments.
import type { Mode } from '../engine/lower/modes.js';
import type { Captured } from '../engine/match/captures.js';
import type { Program } from '../engine/program.js';
import type { Settings } from '../engine/settings.js';
import type { Match } from '../places/place.js';
import { indexEvidence } from '../schema/standard-issues.js';
import { commentRanges } from '../syntax/comment-ranges.js';
import { type Comments, commentsAround } from '../syntax/comments-around.js';
import type { Range, Source } from '../text/source.js';

export class GrammarMatch implements Match {
  #comments: readonly Range[] | undefined;

  /** @param record in a stream, where the record ends and what the header had captured */
  constructor(
    readonly source: Source,
    private readonly program: Program,
    private readonly start: number,
    private readonly mode: Mode,
    private readonly settings: Settings,
    private readonly record?: { end: number; captures: Captured | undefined },
  ) {}

  get indexEvidence(): unknown {
    return indexEvidence;
  }

  input(): string {
    const { text } = this.source;
    return this.record ? text.slice(this.start, this.record.end) : text;
  }

  comments(range: Range): Comments {
    const { program, source, start, mode, settings, record } = this;
    this.#comments ??= commentRanges(program, source, start, mode, settings, record?.captures);
    return commentsAround(range, source, this.#comments);
  }
}
