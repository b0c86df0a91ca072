// What the function given to `doc.edit` works with.

/** What `set` can write. */
export type Scalar = string | number | bigint | boolean;

/** The compiler quotes the sentence, where it would only say `never`. */
type OrAdvice<Settable> = [Settable] extends [never]
  ? 'set needs at(holder, key) of a string, number, bigint or boolean; use replace for anything else'
  : Settable;

/** A part of a document's value or syntax tree, with the ways to change its text. */
export interface Editable<Value = unknown> {
  /** Its source text. */
  readonly text: string;
  /** Puts other source text in its place, in the grammar's brackets if it would otherwise bind differently. */
  replace(source: string): void;
  /** Writes the first plain spelling for which the pipeline gives exactly `value` here, and all else as it was. */
  set(value: unknown extends Value ? Scalar : OrAdvice<Extract<Value, Scalar>>): void;
  /** Adds an item before the smallest list item that holds it, laid out as its neighbours are. */
  insertBefore(source: string): void;
  /** Adds an item after the smallest list item that holds it, laid out as its neighbours are. */
  insertAfter(source: string): void;
  /** Takes out the smallest list item that holds it, with that item's separator and comments. */
  remove(): void;
  /** Adds a last item to this list, or to the one list that this part is written as. */
  append(source: string): void;
}

type KeyOf<Holder> = Holder extends readonly unknown[]
  ? number
  : Holder extends ReadonlyMap<infer Key, unknown>
    ? Key
    : Exclude<keyof Holder, symbol>;

type PartOf<Holder, Key> =
  Holder extends ReadonlyMap<unknown, infer Value> ? Value : Key extends keyof Holder ? Holder[Key] : never;

/** Names a part of a document for an edit. */
export interface At {
  /** A record, list or other object of the value, or a node or token of the syntax tree. */
  (node: object): Editable<never>;
  /** What a record, list or `Map` of the value holds under a key. */
  <Holder extends object, const Key extends KeyOf<Holder>>(holder: Holder, key: Key): Editable<PartOf<Holder, Key>>;
}
