// The error of `doc.edit`.
import { brand, SprigError, type ErrorPlace as Where } from '../../text/errors.js';
import { describePath } from '../../text/paths.js';

/** An edit was refused, since it could not be proved to do just what it says. The error is placed in the old text. */
export class EditError extends SprigError {
  declare name: 'EditError';
  /** The keys and indexes that lead from the top of the value to the part. It is empty for a part of the syntax tree. */
  readonly path: (string | number)[];

  /** @param subject what to call the part, if not by its path */
  constructor(verb: string, path: (string | number)[], problem: string, at?: Where, subject?: string, cause?: unknown) {
    super(`cannot ${verb} ${subject ?? (describePath(path) || 'the whole value')}: ${problem}`, at, cause);
    this.path = path;
  }

  static {
    brand(EditError, 'EditError');
  }
}
