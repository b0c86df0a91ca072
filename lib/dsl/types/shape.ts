// Shapes: what the type of an atom records of its grammar. yield-of.ts applies the tree rules to them.

/** The shapes that add at most text to a `seq`. */
type Blank = 'text' | 'nothing' | Shape.Maybe<'text' | 'nothing'>;

type KeysOfEach<T> = T extends unknown ? keyof T : never;

type Unprefixed<Keys> = Keys extends `=${infer Literal}` ? Literal : never;

/** The literal texts that the text shapes `S` may yield, or `string`. */
export type SpellingsOf<S> = S extends unknown
  ? '~spelt' extends keyof S
    ? Unprefixed<KeysOfEach<S['~spelt' & keyof S]>>
    : string
  : never;

/** `Shape.Recovers` if any of the shapes `S` has that mark, so that it survives when they collapse to `'text'`. */
type RecoveryIn<S> = '~recovers' extends KeysOfEach<S> ? Shape.Recovers : unknown;

type Spelling<Literals> = string extends Literals ? unknown : Shape.Spelt<Literals>;

/** The text of a `seq` of `Blank` parts, which keeps its spelling only if one part alone yields anything. */
type Concatenated<Parts extends readonly unknown[]> = Parts extends readonly [infer Only extends 'text', ...'nothing'[]]
  ? Only
  : Parts extends readonly ['nothing', infer Only extends 'text', ...'nothing'[]]
    ? Only
    : 'text' & RecoveryIn<Parts[number]>;

/**
 * The type argument of `Atom`: as much of a grammar's structure as decides the type of its tree. Shapes are inferred,
 * and are exported so that declaration files can name them; use `Infer` to get a tree's type.
 *
 * Besides these there are `'text'`, `'nothing'`, `'failure'` and, for an atom that could be anything, `unknown`.
 * A union of shapes is one of them, with no telling which.
 */
export declare namespace Shape {
  /** `atom.as(Key)`. */
  interface As<out Key, out S> {
    readonly as: Key;
    readonly body: S;
  }

  /** `sepBy` or `block`: a list of whole items. */
  interface List<out S> {
    readonly list: S;
  }

  /**
   * A `seq` that may capture. The `null` beside its tuple of `Parts` means nothing: whenever the compiler compares
   * two types it walks all their arguments, once for each use, and only a union stops it.
   */
  interface Seq<out Parts> {
    readonly seq: Parts;
  }

  /** An `alt` or `longest` that may yield more than text. `Options` is as the `Parts` of `Seq`. */
  interface Alt<out Options> {
    readonly alt: Options;
  }

  /** A `repeat` that may capture. */
  interface Repeat<out S> {
    readonly repeat: S;
  }

  /** `atom.maybe()`. */
  interface Maybe<out S> {
    readonly maybe: S;
  }

  /** A `dynamic` whose function returns `S`. */
  interface Dynamic<out S> {
    readonly dynamic: S;
  }

  /** `precedence`, with its operators by kind: `never` where it has none. */
  interface Precedence<out Operand, out Infix, out Prefix, out Postfix> {
    readonly operand: Operand;
    readonly infix: Infix;
    readonly prefix: Prefix;
    readonly postfix: Postfix;
  }

  /** `r.name`, which the enclosing grammar gives its meaning. A name alone keeps recursive types finite. */
  interface Ref<out Name> {
    readonly ref: Name;
  }

  /** One rule of a grammar: its name and its shape. */
  interface Named<out Name, out S> {
    readonly named: Name;
    readonly shape: S;
  }

  /**
   * The rule `Name` of the grammar whose rules are the union of `Named` shapes `Rules`.
   * An object type would do, but the compiler walks one anew in every type that holds it.
   */
  interface Rule<in out Rules, out Name> {
    readonly rules: Rules;
    readonly name: Name;
  }

  /** A pipeline used as an atom: one value of type `T`, which no transform rewrites. */
  interface Finished<out T> {
    readonly '~finished': T;
  }

  /**
   * Marks a `'text'` that is one of `Literals`, for `transform().for`. All its keys are optional, so any text atom is
   * assignable to any other. None is a subtype of one that lacks a literal, so an array of atoms keeps them all.
   */
  interface Spelt<Literals> {
    readonly '~spelt'?: { [L in Literals & string]: { [Key in '' | `=${L}`]?: true } }[Literals & string];
  }

  /** Marks a `Spelt` text whose literals are its type in every tree, as the `rule` of a node is. */
  interface Name {
    readonly '~named'?: true;
  }

  /** Marks a shape that `{ error }` may stand in for, under `parseWithRecovery`. It does not affect assignability. */
  interface Recovers {
    readonly '~recovers'?: true;
  }

  /** The shape of an atom that matches and yields `Literal`, or any case of it. */
  type Text<Literal, IgnoreCase = false> = 'text' & (true extends IgnoreCase ? unknown : Spelt<Literal>);

  /** The shape of an atom, a pipeline, a string or a RegExp. */
  type Of<Part> = Part extends { readonly '~shape': infer S }
    ? S
    : Part extends string
      ? 'text' & Spelling<Part>
      : Part extends { parse(...args: never): infer Out }
        ? Finished<Awaited<Out>>
        : 'text';

  /** The shapes of a list of parts. */
  type OfEach<Parts> = { -readonly [I in keyof Parts]: Of<Parts[I]> };

  /** `Seq`, or just `'text'` when nothing in it captures. */
  type SeqOf<Parts> = [Parts] extends [readonly Blank[]] ? Concatenated<Parts> : Seq<Parts | null>;

  /** `Alt`, or just `'text'` when every option is. */
  type AltOf<Options> = [Options] extends [readonly 'text'[]]
    ? 'text' & Spelling<SpellingsOf<Options[number]>> & RecoveryIn<Options[number]>
    : Alt<Options | null>;

  /** `Repeat`, or just `'text'` when its body does not capture. */
  type RepeatOf<S> = [S] extends [Blank] ? 'text' & RecoveryIn<S> : Repeat<S>;

  /** The shapes of the operators that a level of `precedence` has under any `Fixity`. */
  type Operators<Level, Fixity> = Level extends unknown ? Of<NonNullable<Level[Fixity & keyof Level]>> : never;
}
