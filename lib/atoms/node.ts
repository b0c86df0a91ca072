// The data that a grammar is made of.
import type { CharSet } from './char-set.js';

/**
 * A grammar, as immutable data. These are all the kinds that analyses, engines and tools need to know;
 * the rest of the vocabulary is built from them.
 */
export type Node =
  | Str
  | RegExpNode
  | { readonly kind: 'set'; readonly set: CharSet } // made only by the engine's passes
  | PositionTest
  | ({ readonly kind: 'backref'; readonly name: string; readonly default?: string | undefined } & Carried)
  | { readonly kind: 'fail'; readonly message: string }
  | Seq
  | Alt
  | Repeat
  | Wrapper<'maybe'>
  | (Wrapper<'look'> & { readonly negate: boolean })
  | (Wrapper<'as'> & { readonly name: string })
  | (Wrapper<'item'> & { readonly ruleNode?: RuleNode }) // a list whose one entry is the body's value, kept whole
  | (Wrapper<'yield'> & { readonly gives: Gives })
  | Wrapper<'skip'> // a lexer's space: stays out of trees, spans and errors
  | (Wrapper<'note'> & { readonly note: Note })
  | (Wrapper<'check'> & { readonly check: Check })
  | (Wrapper<'capture'> & { readonly name: string })
  | (Wrapper<'scope'> & { readonly of: 'captures' | 'indentation' })
  | Wrapper<'commit'>
  | (Wrapper<'nested'> & { readonly inner: Node })
  | (Wrapper<'recover'> & { readonly sync: Node })
  | Dynamic
  | Backtracking
  | ({ readonly kind: 'anyOrder'; readonly parts: readonly Node[] } & Carried)
  | (Wrapper<'piped'> & { readonly stages: readonly unknown[] }) // a pipeline used as an atom: one finished value
  | Precedence
  | (Wrapper<'operator'> & Carried & { readonly level: number; readonly fixity: Fixity }) // only in a precedence's body
  | Rule;

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** Makes a test for the given kinds of node. Unlike a comparison of names, it is checked by the compiler. */
export const kindIn =
  <Kind extends Node['kind']>(...kinds: Kind[]) =>
  (node: Node): node is NodeOf<Kind> =>
    (kinds as Node['kind'][]).includes(node.kind);

interface Wrapper<Kind> {
  readonly kind: Kind;
  readonly body: Node;
}

/** A node that carries the engine's code for it, so that a bundle without its constructor leaves that code out. */
interface Carried {
  /** It is called as `construct` is (engine/lower/constructs.ts). */
  readonly lower: unknown;
}

interface PositionTest extends Partial<Carried> {
  readonly kind: 'probe';
  readonly probe: Probe;
  /** What errors name as missing. */
  readonly before?: Node;
  /** For `indent`: the level may start in mid-line. */
  readonly inline?: boolean;
}

interface Dynamic extends Carried {
  readonly kind: 'dynamic';
  readonly choose: (captures: CapturedTexts, parse: { readonly context: unknown }) => Node;
}

/** Within it, a later failure reopens choices and repeats. */
export interface Backtracking extends Wrapper<'backtracking'>, Carried {
  /** Whether it takes the match that reads most, rather than the first. Inside another, it offers every match anyway. */
  readonly longest: boolean;
}

/** Makes an item's entry the record `{ rule, option, text, children }`, whose children are the body's items. */
export interface RuleNode {
  readonly rule: string;
  readonly option: number;
  /** The engine's code for that record. */
  readonly lower: unknown;
}

export interface Str {
  readonly kind: 'str';
  readonly text: string;
  readonly ignoreCase: boolean;
}

export interface RegExpNode {
  readonly kind: 'match';
  readonly source: string;
  /** Without `g`, `y` and `d`. */
  readonly flags: string;
  /** What errors call it. */
  readonly name: string;
}

export interface Seq {
  readonly kind: 'seq';
  readonly parts: readonly Node[];
  /** For a `block`: what a `maybe` around it reads in its place. It never fails. */
  readonly ifAbsent?: Node;
}

export interface Alt {
  readonly kind: 'alt';
  readonly options: readonly Node[];
  readonly longest: boolean;
}

export interface Repeat extends Wrapper<'repeat'> {
  readonly min: number;
  readonly max: number;
}

export interface Rule {
  readonly kind: 'rule';
  /** Empty for a lazy reference that the library made, which tools look through. */
  readonly name: string;
  /** The definition: the same node at every call. */
  readonly resolve: () => Node;
  /** If `lex.multiline` made it: the node that it copies, which differs only in what its tokens skip. */
  readonly original?: Node;
  /** Every rule of the `grammar` that defined this one, used or not. */
  readonly siblings?: () => readonly Rule[];
  /** Whether it is its grammar's root or, if not, one that `extend` took over as it was. */
  readonly role?: 'root' | 'inherited' | undefined;
  /** Set if a grammar's text defines it. */
  readonly fromText?: FromText;
}

/** What tools need to know of a rule that was read from a notation. */
export interface FromText {
  /** What decides the tree: Peggy's labels, or one of two options. */
  readonly tree: 'labels' | 'keep' | 'nodes';
  /** The rule as a parser by itself, with the meaning that the notation gives it. */
  readonly start: Node;
}

export type Fixity = 'left' | 'right' | 'none' | 'prefix' | 'postfix';

export interface Level {
  readonly fixity: Fixity;
  readonly operator: Node;
}

/** `body` matches the flat run of operands and operators; `operand` and `levels` are what the author wrote. */
interface Precedence extends Wrapper<'precedence'>, Carried {
  readonly operand: Node;
  readonly levels: readonly Level[];
}

/**
 * Tests of the position, which read nothing. Five serve `block`: `indent` opens a deeper level of indentation,
 * `aligned` requires the innermost level, `stray` holds on a line that fits no open level, `outermost` holds
 * outside every block, and `untouched` holds while nothing but space has been read.
 */
export type Probe =
  | 'eof'
  | 'startOfInput'
  | 'startOfLine'
  | 'startOfWord'
  | 'indent'
  | 'aligned'
  | 'stray'
  | 'outermost'
  | 'untouched'
  | 'afterLineBreak';

/** What a `yield` node gives in place of its body's value. `unescaped` is a quoted string's content. */
export type Gives = 'nothing' | 'source' | 'unescaped' | { readonly text: string };

/** Annotations for errors and tools. None changes what matches. */
export type Note =
  | {
      readonly type: 'label';
      readonly name: string;
      readonly builtIn?: true;
      readonly opaque?: true;
      readonly inferred?: true;
    }
  | { readonly type: 'hide' }
  | { readonly type: 'explain'; readonly reason: string; readonly at?: string } // only at one of these characters
  // Once it has matched, what could have made it longer is not worth reporting. Only a lexer's tokens have `token`.
  | { readonly type: 'token'; readonly token?: TokenKind }
  | { readonly type: 'role'; readonly role: Role }
  | { readonly type: 'comment'; readonly style: 'line' | 'block' } // one whole comment of a lexer
  | { readonly type: 'seek'; readonly comment: Note } // reads up to the closer of that comment, or else to the end
  // Made only by the engine, around the parts of a `seq` from an opening bracket through its closing one.
  | {
      readonly type: 'brackets';
      /** Its spellings, longest first. */
      readonly openers: readonly string[];
      /** Whether the opener ends the part before the note, rather than starting the note's first part. */
      readonly behind: boolean;
      /** What errors call the closer, and the separators of the lists between the two. */
      readonly closer: string;
      readonly separators: readonly string[];
    }
  | { readonly type: 'word'; readonly text: string } // fails as a whole, at its start
  | { readonly type: 'suggest'; readonly words: Words; readonly max: number; readonly level: number };

/** What kind of token an atom is. */
export type Role = 'keyword' | 'name' | 'string' | 'number' | 'symbol' | 'comment' | 'space';

/** Which member of a lexer made a token. `other` is from `lex.token(atom)`. */
export type TokenKind = Exclude<Role, 'comment' | 'space'> | 'other';

/** Completions: fixed, or a function of what has been typed of the atom so far. */
export type Words = readonly string[] | ((typed: string) => Iterable<string>);

/** Conditions on the matched text. Only `where` holds its author's code. */
export type Check =
  | { readonly type: 'where'; readonly test: (text: string, parse: ParseView) => boolean; readonly message: Message }
  | (Judged<'range'> & { readonly base: number; readonly min: Bound; readonly max: Bound })
  | (Judged<'unreserved'> & { readonly words: readonly string[]; readonly ignoreCase: boolean })
  | (Judged<'longer'> & { readonly length: number })
  | (Judged<'unclosed'> & { readonly what: string }); // never holds

/** A check that carries its own code (see checks.ts). */
interface Judged<Type> {
  readonly type: Type;
  readonly judge: (check: never) => Judge;
}

export interface Judge {
  holds(text: string): boolean;
  /** Why `text`, which starts at `start`, was refused. */
  reason?(text: string, start: () => { line: number; column: number }): string;
}

/** What the functions of a `where` are shown besides the text. */
export interface ParseView {
  readonly captures: CapturedTexts;
  readonly context: unknown;
}

export type Message = string | ((text: string, parse: ParseView) => string);
export type Bound = number | bigint;

/** The texts that `capture` has remembered, by name. */
export type CapturedTexts = Readonly<Record<string, string>>;

/** Whether the node is skipped space or a condition, and so adds no text to what is around it. */
export const addsNoText = ({ kind }: Node): boolean => kind === 'skip' || kind === 'look' || kind === 'probe';

interface Traits<Of extends Node> {
  /** The fields that hold its children, in order, or the one field that holds a list of them. */
  readonly children: readonly (keyof Of)[] | keyof Of;
  /** `body`: on valid text it matches exactly what its first child does, with no test or effect of its own. */
  readonly reads: 'body' | 'own';
  /** `body`: on valid text its value is that of its first child. */
  readonly yields: 'body' | 'own';
}

const BODY = ['body'] as const;

/**
 * What each kind is. The `default` of every switch over kinds states, with `satisfies`, which kinds it stands for. So a
 * new kind is a compile error wherever this table does not already say what to do with it.
 */
const KINDS = {
  str: { children: [], reads: 'own', yields: 'own' },
  match: { children: [], reads: 'own', yields: 'own' },
  set: { children: [], reads: 'own', yields: 'own' },
  probe: { children: [], reads: 'own', yields: 'own' },
  backref: { children: [], reads: 'own', yields: 'own' },
  fail: { children: [], reads: 'own', yields: 'own' },
  dynamic: { children: [], reads: 'own', yields: 'own' },
  seq: { children: 'parts', reads: 'own', yields: 'own' },
  anyOrder: { children: 'parts', reads: 'own', yields: 'own' },
  alt: { children: 'options', reads: 'own', yields: 'own' },
  repeat: { children: BODY, reads: 'own', yields: 'own' },
  maybe: { children: BODY, reads: 'own', yields: 'own' },
  look: { children: BODY, reads: 'own', yields: 'own' },
  skip: { children: BODY, reads: 'own', yields: 'own' },
  nested: { children: ['body', 'inner'], reads: 'own', yields: 'own' },
  precedence: { children: ['body', 'operand'], reads: 'own', yields: 'own' },
  as: { children: BODY, reads: 'body', yields: 'own' },
  item: { children: BODY, reads: 'body', yields: 'own' },
  yield: { children: BODY, reads: 'body', yields: 'own' },
  piped: { children: BODY, reads: 'body', yields: 'own' },
  check: { children: BODY, reads: 'own', yields: 'body' },
  capture: { children: BODY, reads: 'own', yields: 'body' },
  scope: { children: BODY, reads: 'own', yields: 'body' },
  commit: { children: BODY, reads: 'own', yields: 'body' },
  backtracking: { children: BODY, reads: 'own', yields: 'body' },
  operator: { children: BODY, reads: 'own', yields: 'body' },
  note: { children: BODY, reads: 'body', yields: 'body' },
  recover: { children: ['body', 'sync'], reads: 'body', yields: 'body' },
  rule: { children: [], reads: 'body', yields: 'body' }, // its one child is its definition
} as const satisfies { [K in Node['kind']]: Traits<NodeOf<K>> };

type KindsThat<Trait> = { [K in Node['kind']]: (typeof KINDS)[K] extends Trait ? K : never }[Node['kind']];

export type ReadsAsBody = KindsThat<{ reads: 'body' }>;
export type YieldsAsBody = KindsThat<{ yields: 'body' }>;
export type ActsAsBody = ReadsAsBody & YieldsAsBody;

// These groups are written out, so that no new kind joins one unnoticed.
export type Leaf = 'str' | 'match' | 'set' | 'probe' | 'backref' | 'fail' | 'dynamic';
export type Composite = 'seq' | 'anyOrder' | 'alt' | 'repeat' | 'maybe';
export type Shaping = 'as' | 'item' | 'yield' | 'piped';
export type Enclosing = 'look' | 'skip' | 'nested' | 'precedence';
export type Control = 'check' | 'capture' | 'scope' | 'commit' | 'backtracking' | 'operator';

export const readsAsBody = ({ kind }: Node): boolean => KINDS[kind].reads === 'body';
export const yieldsAsBody = ({ kind }: Node): boolean => KINDS[kind].yields === 'body';

/** The nodes that `node` is made of. Resolves a rule. */
export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'rule') return [node.resolve()];
  const fields: readonly string[] | string = KINDS[node.kind].children;
  return typeof fields === 'string' ? node[fields as never] : fields.map((field) => node[field as never]);
}

/** A copy of the node with other children, in the order of `childrenOf`. A rule stays as it is. */
export function withChildren(node: Node, children: readonly Node[]): Node {
  const fields: readonly string[] | string = KINDS[node.kind].children;
  if (typeof fields === 'string') return { ...node, [fields]: children };
  return { ...node, ...Object.fromEntries(fields.map((field, index) => [field, children[index]])) };
}
