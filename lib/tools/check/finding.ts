// What `check` reports.
//
/** One thing that `check` found. docs/check.md has the fix for each code. */
export interface Finding {
  /** What kind of mistake it is. Codes are stable, and messages are not. */
  code:
    | 'grammar-error'
    | 'missing-capture'
    | 'misplaced-anchor'
    | 'missing-flag'
    | 'hidden-option'
    | 'greedy-repeat'
    | 'key-collision'
    | 'record-in-list'
    | 'lost-text'
    | 'unused-rule'
    | 'unmatched-record'
    | 'dead-rule';
  /** An `error` is sure to make parsing fail, for every input that reaches it. A `warning` may be intended. */
  severity: 'error' | 'warning';
  /** The grammar's rule, if the mistake lies in one. For `dead-rule`, the outline of the transform rule's pattern. */
  rule: string | undefined;
  /** What is wrong, and how to mend it. */
  message: string;
  /** An input that shows the mistake, confirmed by parsing it. */
  example?: string;
  /** For `lost-text`, a second input that gives the same tree as `example`. */
  otherExample?: string;
}

/** A finding, which has the key `example` only if there is one. */
export const withExample = (finding: Finding, example: string | undefined): Finding =>
  example === undefined ? finding : { ...finding, example };
