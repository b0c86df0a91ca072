// The choices that writing makes, where the grammar offers several texts for one tree. Each has a default, which
// repair.ts overrides when the text does not parse back.

/** A choice that was met while writing. */
export interface ChoicePoint {
  /** Names this one choice. */
  id: string;
  /** Names all the choices like it: at the same place in the grammar, and between similar characters. */
  kind: string;
  count: number;
  chosen: number;
  /** The stretch of the output that it concerns. */
  from: number;
  to: number;
  /** Its text is remembered by a `capture`, and so can matter at any distance. */
  isCaptured: boolean;
}

/** A value that was written. */
export interface Written {
  parent: Written | undefined;
  key: string | number;
  value: unknown;
  from: number;
}

export class Choices {
  readonly points: ChoicePoint[] = [];
  /** In the order of the output. */
  readonly written: Written[] = [];

  /** How often a value has had to take its next template, because one inside it had none. */
  retries = 0;

  /**
   * @param overrides the option to take, by a choice's id or kind
   * @param mostRetries an override that no value can follow would have each of the values around it try all its options
   */
  constructor(
    readonly overrides: ReadonlyMap<string, number>,
    readonly mostRetries: number,
  ) {}

  make(kind: string, count: number, usual: number, at: number, nth: number): ChoicePoint {
    const id = `${this.written.length}.${nth}`;
    const chosen = Math.min(this.overrides.get(id) ?? this.overrides.get(kind) ?? usual, count - 1);
    const point = { id, kind, count, chosen, from: at, to: at, isCaptured: false };
    this.points.push(point);
    return point;
  }
}
