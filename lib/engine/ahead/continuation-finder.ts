// Finds the ways in which a text could go on. Wherever the grammar wants more than the text has, the interpreter's
// frames say what is still open, and so what would have to follow.
import type { Composite, Control, Leaf, ReadsAsBody, RegExpNode } from '../../atoms/node.js';
import { patternOf } from '../../atoms/regexp-analysis.js';
import type { Searcher } from '../backtrack/searcher.js';
import type { Thread } from '../backtrack/threads.js';
import { MARKS } from '../match/buffers.js';
import { capturedText } from '../match/captures.js';
import { isOnLevel } from '../match/indentation.js';
import { type Frame, Interpreter } from '../match/interpreter.js';
import { Run } from '../match/run.js';
import { copyState } from '../match/state.js';
import type { Watcher } from '../match/watcher.js';
import type { Op } from '../ops.js';
import { joined, type MadeUpText, repeated } from './made-up-text.js';
import { endingsOf, membersOf } from './regexp-endings.js';
import type { Shortest } from './shortest.js';

/** How much of the text before it a RegExp is shown. */
const LOOK_BEHIND = 256;
/** How many members of a class are tried: enough for every digit where a condition is going to judge the text. */
const MEMBERS = 2;
const MEMBERS_UNDER_A_CHECK = 16;

/** What goes with a piece of text that the grammar wanted. */
export interface Way {
  /** The shortest text that has to follow it. */
  readonly rest: MadeUpText;
  /** The same, with one part for each op that is still to come. None is empty. */
  readonly parts: readonly MadeUpText[];
  /** Whether the grammar spells the piece out. If not, it is one of many that a class or a RegExp would take. */
  readonly isLiteral: boolean;
  /** Where the innermost construct starts that the piece goes on with. */
  readonly opened: number;
}

export type Ways = Map<string, Way>;

export class ContinuationFinder extends Interpreter {
  readonly ways: Ways = new Map();
  /** For trying lookaheads, which must leave nothing in the main run's memo. */
  readonly #aside: Run;

  /** @param lookBack how far before the end a literal may start and still be sure to be tried */
  constructor(
    run: Run,
    private readonly shortest: Shortest,
    lookBack = 256,
  ) {
    const nothing = (): void => {};
    const floor = run.input.length - lookBack;
    const watcher: Watcher = { floor, open: nothing, close: nothing, tried: nothing, recalled: nothing };
    super(run, run.source.start, 0, watcher);
    this.#aside = new Run(run.source, run.maxDepth, true, run.context);
  }

  override match(start: Op): number {
    try {
      return super.match(start);
    } finally {
      this.#aside.release(MARKS);
    }
  }

  protected override enter(op: Op): Op | undefined {
    const { run, at } = this;
    // A `nested` text ends where its window does, and the window has had its own chance to grow.
    if (run.narrowed && run.input.length < run.source.text.length) return super.enter(op);
    if (op.type === 'commit') return op.body;
    if (op.type === 'look' && op.negate) {
      if (!this.#mayPass(op)) this.at = -1;
      return undefined;
    }
    const pieces = this.#piecesFor(op);
    if (pieces.length > 0) this.#note(pieces, op.node?.kind === 'str' || op.node?.kind === 'backref');
    const startsLine = op.node?.kind === 'probe' && op.node.probe === 'aligned' && at === run.input.length;
    return startsLine && isOnLevel(run, at) ? undefined : super.enter(op);
  }

  /** Whether a negative lookahead holds, or might once there is more text. */
  #mayPass(look: Op): boolean {
    const aside = this.#aside;
    aside.restart();
    copyState(this.run, aside).inputStart = this.run.inputStart;
    return new Interpreter(aside, this.at, this.depth).match(look) >= 0 || aside.hitEnd;
  }

  /** The texts that, added to the input, may let `op` match here. */
  #piecesFor(op: Op): string[] {
    const { run, at } = this;
    const left = run.input.length - at;
    const restOf = (text: string): string[] =>
      text.length > left && text.slice(0, left).toLowerCase() === run.input.slice(at).toLowerCase()
        ? [text.slice(left)]
        : [];
    if (op.type === 'set')
      return left > 0 ? [] : membersOf(op.set).slice(0, this.#isChecked() ? MEMBERS_UNDER_A_CHECK : MEMBERS);
    const { node } = op;
    switch (node?.kind) {
      case 'str':
        return restOf(node.text);
      case 'backref':
        return restOf(capturedText(run.captures, node.name) ?? node.default ?? '');
      case 'match':
        return op.type === 'act' ? this.#regExpPieces(op, node) : [];
      case 'probe': {
        const level = run.indents.slice(run.indents.lastIndexOf('\n') + 1);
        if (left > 0) return [];
        const indent = node.probe === 'indent' && run.indents ? `${level} ` : level;
        const line = run.input.slice(run.input.lastIndexOf('\n') + 1);
        return [`\n${indent}`, indent.startsWith(line) ? indent.slice(line.length) : ' '];
      }
      case 'check':
        return node.check.type === 'range'
          ? [node.check.min, node.check.max].map(String).filter(isDigits).flatMap(restOf)
          : [];
      case 'note':
        return node.note.type === 'suggest' && Array.isArray(node.note.words) ? node.note.words.flatMap(restOf) : [];
      default:
        node?.kind satisfies
          | ReadsAsBody
          | Leaf
          | Composite
          | Control
          | undefined
          | 'look'
          | 'skip'
          | 'nested'
          | 'precedence';
        return [];
    }
  }

  #regExpPieces(op: Extract<Op, { type: 'act' }>, node: RegExpNode): string[] {
    const { run, at } = this;
    const aside = this.#aside;
    aside.restart();
    op.act(aside, at, at);
    if (!aside.hitEnd) return [];
    const known = regExps.get(node) ?? regExpOf(node);
    regExps.set(node, known);
    const { regExp, endings } = known;
    const extra = this.#isChecked() ? [...'0123456789abc'] : [];
    // Joining an ending to all of a long input would copy that each time.
    const start = Math.max(at - LOOK_BEHIND, 0);
    const tail = run.input.slice(start);
    return [...endings, ...extra].filter((ending) => {
      regExp.lastIndex = at - start;
      return regExp.test(tail + ending) && regExp.lastIndex > tail.length;
    });
  }

  #isChecked(): boolean {
    return this.frames
      .slice(0, this.height)
      .some(({ op }) => op.node?.kind === 'check' && op.node.check.type !== 'unreserved');
  }

  /** Keeps, for each of `pieces`, the way that needs the least text after it. */
  #note(pieces: readonly string[], isLiteral: boolean): void {
    const { frames, ways, run } = this;
    const toBeat = Math.max(...pieces.map((piece) => ways.get(piece)?.rest.tight.length ?? Infinity));
    const all: MadeUpText[] = [];
    let [length, opened] = [0, -1];
    for (let height = this.height - 1; height >= 0; height--) {
      if (opened < 0 && frames[height].from < run.input.length) opened = frames[height].from;
      for (const part of this.#restOf(frames[height])) {
        if (!part) return;
        length += part.tight.length;
        if (length >= toBeat) return;
        if (part.spaced) all.push(part);
      }
    }
    const rest = joined(all);
    if (!rest) return;
    const way = { rest, parts: all.filter(({ tight }) => tight), isLiteral, opened: Math.max(opened, 0) };
    for (const piece of pieces)
      if (piece && length < (ways.get(piece)?.rest.tight.length ?? Infinity)) ways.set(piece, way);
  }

  /** The shortest texts for what an open frame still needs. One is `undefined` if the frame cannot succeed. */
  #restOf({ op, count, held }: Frame): readonly (MadeUpText | undefined)[] {
    if (op.type === 'drive') return [this.shortest.searchOf(op).after((held as Searcher).waiting as Thread)];
    if (op.type === 'seq') return op.ops.slice(count + 1).map((part) => this.shortest.of(part));
    if (op.type === 'loop' && op.min > count + 1) return [repeated(this.shortest.of(op.body), op.min - count - 1)];
    return op.node?.kind === 'check' && op.node.check.type === 'unclosed' ? [undefined] : NOTHING;
  }
}

const regExps = /* @__PURE__ */ new WeakMap<RegExpNode, ReturnType<typeof regExpOf>>();

function regExpOf(node: RegExpNode): { regExp: RegExp; endings: string[] } {
  const pattern = patternOf(node);
  return { regExp: new RegExp(pattern.source, `${pattern.flags}y`), endings: endingsOf(pattern) };
}

const NOTHING: readonly MadeUpText[] = [];

const isDigits = (text: string): boolean => /^-?\d+$/.test(text);
