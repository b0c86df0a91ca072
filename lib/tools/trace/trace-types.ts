// The public types of `trace`.
import type { Position } from '../../text/source.js';

/** One try of a part of the grammar at one place. */
export interface TraceAttempt {
  /** A `condition` is a lookahead, a `where` or the like; only one that fails is recorded. */
  kind: 'rule' | 'label' | 'terminal' | 'condition';
  /** The name of the rule or label, the terminal as it is written, or what the condition asked. */
  name: string;
  /** Where it was tried. */
  start: Position;
  /** Where the match ends, less any space that it skipped; `null` if it failed. */
  end: Position | null;
  /** What it matched, cut after 40 characters; `null` if it failed. */
  text: string | null;
  /** How many attempts, at any depth, were left out just before this one to keep within the limit. */
  omittedBefore: number;
  /** The attempts inside this one, in order. */
  children: TraceAttempt[];
}

/** What `trace` gives: plain data, which `String` prints as a tree. */
export interface Trace {
  /** Whether the grammar accepts the text. */
  success: boolean;
  /** If not: the message and the place of the error that `parse` throws. */
  error: (Position & { message: string }) | null;
  /** The outermost attempts, in order. */
  attempts: TraceAttempt[];
  /** How many attempts were left out after the last one here. */
  omittedAfter: number;
  /** The attempts as an indented tree, then the error. */
  toString(): string;
}

/** The options of `trace`. */
export interface TraceOptions {
  /** Records these rules and nothing else. A name that the grammar does not have is a `GrammarError`. */
  rules?: readonly string[] | undefined;
  /** The most attempts to keep: the first few, and those that lead up to the failure or the end. 500 by default. */
  limit?: number | undefined;
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}
