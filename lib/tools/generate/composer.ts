// Turns each kind of node into the tasks that write a text for it.
import { CAPTURES, SKIPS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { maskOf, NONE } from '../../atoms/mask.js';
import type { Check, NodeOf, ReadsAsBody, Str, Words } from '../../atoms/node.js';
import { patternOf, setOf } from '../../atoms/regexp-analysis.js';
import { matchesOneWay } from '../../engine/backtrack/one-way.js';
import { reachesEnd } from '../../engine/lower/constructs.js';
import { capturedText, withCapture } from '../../engine/match/captures.js';
import { quietly } from '../../text/quietly.js';
import type { Chooser } from './chooser.js';
import { integerBetween } from './integers.js';
import { writeAhead, writeTerm } from './regexp-terms.js';
import type { Aim } from './routes.js';
import { writeIndentation, writeLineBreak, writeSpace } from './spacing.js';
import { DONE, type NodeStart, type Task, type Tasks, type Writer } from './writer.js';

/** What is known about the place at which a node is written. */
interface Setting {
  readonly aims: readonly Aim[];
  /** Whether it ends the grammar, where an `alt` may get past an option that matches. */
  readonly last: boolean;
  /** Whether it lies in `backtracking`, where neither an earlier option nor a greedy repeat gets in the way. */
  readonly backtracks?: boolean;
  /** How many rules and repeats it lies in. */
  readonly depth: number;
  /** Words to try wherever any run of text will do. */
  readonly words?: readonly string[];
}

/** Once the text is this long, whatever is optional is left out. */
const LONG_TEXT = 600;
/** Up to this many rival options get a guard each, which fails sooner than one on the whole choice. */
const FEW_RIVALS = 4;
/** Past this many, a guard would try them all at each character. The test of the finished input has to do instead. */
const MAX_RIVALS = 100;
/** Analysing what a `dynamic` returns takes about as long as this many steps. */
const DYNAMIC_STEPS = 20;

export class Composer {
  /** @param plain whether to keep the text short and ordinary */
  constructor(
    private readonly writer: Writer,
    private readonly chooser: Chooser,
    private readonly plain: boolean,
  ) {}

  task(facts: Facts, setting: Setting): Task {
    return () => {
      const aims = setting.aims.flatMap((aim) => arrive(aim, facts));
      const depth = setting.depth + (facts.node.kind === 'rule' || facts.node.kind === 'repeat' ? 1 : 0);
      const { words = [] } = setting;
      if (words.length > 0 && isRunOfText(facts) && this.writer.dice.chance(0.5)) {
        return this.#given(facts, this.writer.dice.pick(words), this.writer.start());
      }
      const { at } = this.writer.draft;
      const backtracks = facts.node.kind === 'backtracking' || (!!setting.backtracks && !matchesOneWay(facts));
      const tasks = this.#write(facts, { aims, backtracks, last: setting.last && reachesEnd(facts), depth, words });
      return setting.aims.some(({ goal, marked }) => marked && goal === facts) ? [...tasks, this.#marking(at)] : tasks;
    };
  }

  #marking(start: number): Task {
    return () => {
      this.writer.draft.marked = [start, this.writer.draft.at];
      return DONE;
    };
  }

  #write(facts: Facts, setting: Setting): Tasks {
    const { writer, plain } = this;
    const { draft, dice } = writer;
    const { node, children } = facts;
    const start = writer.start();
    const expect = (): Tasks => writer.expect(facts, start);
    const around = (after: Task): Tasks => [this.task(children[0], setting), after];
    switch (node.kind) {
      case 'str':
        return writer.write(this.#spell(node));
      case 'match': {
        const pattern = patternOf(node);
        const tasks = writeTerm(writer, pattern, pattern.term, plain || draft.at > LONG_TEXT);
        return pattern.term.type === 'char' ? tasks : [...tasks, expect];
      }
      case 'probe':
        if (node.probe === 'indent' || node.probe === 'aligned') {
          return writeIndentation(writer, node, plain);
        }
        return node.probe === 'afterLineBreak'
          ? [...writeLineBreak(writer), () => writer.expect(facts, writer.start())]
          : expect();
      case 'backref': {
        const text = capturedText(draft.captures, node.name) ?? node.default;
        return text === undefined ? writer.reject() : writer.write(text);
      }
      case 'seq': {
        const shares = this.chooser.share(setting.aims, children, writer);
        const last = (index: number): boolean => setting.last && index === children.length - 1;
        return children.map((child, i) => this.task(child, { ...setting, aims: shares[i], last: last(i) }));
      }
      case 'anyOrder': {
        const shares = this.chooser.share(setting.aims, children, writer);
        const tasks = children.map((child, i) => this.task(child, { ...setting, aims: shares[i], last: false }));
        return [...dice.shuffled(tasks), expect];
      }
      case 'alt':
        return this.#choice(facts, setting, start);
      case 'repeat':
        return this.#rounds(facts, node.min, node.max, setting);
      case 'maybe':
        return this.#rounds(facts, 0, 1, setting);
      case 'look':
        expect();
        return node.negate || dice.chance(0.5)
          ? DONE
          : writeAhead(writer, this.task(children[0], { ...setting, aims: [] }));
      case 'skip':
        return writeSpace(writer, facts, plain, (child) => this.task(child, { ...setting, aims: [] }));
      case 'check':
        return this.#checked(facts, node.check, setting, start);
      case 'capture':
        return around(() => {
          writer.draft.captures = withCapture(writer.draft.captures, node.name, writer.since(start));
          return DONE;
        });
      case 'scope':
        return around(
          writer.restoring(node.of === 'captures' ? { captures: start.captures } : { indents: start.indents }),
        );
      case 'nested':
        return this.#nested(facts, setting, start);
      case 'dynamic':
        return this.#dynamic(node, facts.rule, setting);
      case 'precedence':
        return around(node.levels.some(({ fixity }) => fixity === 'none') ? expect : () => DONE);
      case 'note':
        return node.note.type === 'suggest'
          ? this.#suggested(facts, node.note.words, setting)
          : [this.task(children[0], setting)];
      default:
        node.kind satisfies ReadsAsBody | 'commit' | 'operator' | 'backtracking' | 'set' | 'fail';
        return children.length > 0 ? [this.task(children[0], setting)] : writer.reject();
    }
  }

  #spell({ text, ignoreCase }: Str): string {
    const { draft, dice, ahead } = this.writer;
    if (!ignoreCase) return text;
    const decided = draft.text.slice(draft.at, draft.at + text.length);
    if (ahead && text.toLowerCase().startsWith(decided.toLowerCase())) return decided + text.slice(decided.length);
    const spelling = this.plain ? text : dice.pick([text, text, text.toLowerCase(), text.toUpperCase()]);
    return spelling.length === text.length ? spelling : text;
  }

  /** Writes `text` for the node, if the node matches it. */
  #given(facts: Facts, text: string, start: NodeStart): Tasks {
    this.writer.write(text);
    return this.writer.expect(facts, start);
  }

  #suggested(facts: Facts, words: Words, setting: Setting): Tasks {
    const { writer } = this;
    const body = this.task(facts.children[0], setting);
    if (typeof words === 'function' || words.length === 0 || setting.aims.length > 0 || writer.dice.chance(0.5))
      return [body];
    const word = writer.dice.pick(words);
    // The atom's own tasks have to run, since they set its captures.
    return facts.effects & CAPTURES
      ? [...writeAhead(writer, () => writer.write(word)), body]
      : this.#given(facts, word, writer.start());
  }

  #choice(facts: Facts, setting: Setting, start: NodeStart): Tasks {
    const { writer } = this;
    const { children, node } = facts;
    const option = this.chooser.option(facts, setting.aims, setting.depth, writer);
    if (!option) return writer.reject();
    const task = this.task(option, setting);
    if (setting.last || setting.backtracks || facts.cycle) return [task];
    const longest = node.kind === 'alt' && node.longest;
    const rivals = (longest ? children : children.slice(0, children.indexOf(option))).filter(
      (rival) => rival !== option && (option.passes || viable(rival) & viable(option)),
    );
    if (rivals.length > MAX_RIVALS) return [task];
    if (longest || rivals.length > FEW_RIVALS) return [task, () => writer.expect(facts, start)];
    for (const rival of rivals) writer.exclude(rival);
    return [task];
  }

  #rounds(facts: Facts, min: number, max: number, setting: Setting): Tasks {
    const { writer, chooser } = this;
    const { dice } = writer;
    const [body] = facts.children;
    const recurses = !chooser.costs.isBounded(body);
    // By itself, a body would not know of the seed of a left recursion, or of an operator that cannot be chained.
    const guardable =
      !setting.backtracks &&
      !facts.cycle &&
      !body.children.some(({ children: [first] }) => first?.node.kind === 'operator' && first.node.fixity === 'none');
    const eagerness = this.#eagerness(body, max, setting.depth);
    const wanted = (): boolean => {
      const { ahead, draft } = writer;
      if (chooser.costs.least(body) === Infinity) return false;
      if (ahead) return (body.consumes & ahead) !== NONE && dice.chance(body.effects & USES_PENDING ? 0.2 : 0.9);
      if (draft.at > LONG_TEXT || (recurses && draft.fuel <= 0)) return dice.chance(0.02);
      if (!dice.chance(eagerness)) return false;
      if (recurses) draft.fuel--;
      return true;
    };
    const round = (count: number, aims: readonly Aim[]): Tasks => {
      if (count >= max) return DONE;
      if (count >= min && aims.length === 0 && !wanted()) return guardable ? writer.forbid(body) : DONE;
      return [this.task(body, { ...setting, aims }), () => round(count + 1, [])];
    };
    return [() => round(0, setting.aims)];
  }

  /** The chance of another round. It falls with depth, or the first item of a list would use up all the fuel. */
  #eagerness(body: Facts, max: number, depth: number): number {
    const { dice } = this.writer;
    if (this.plain) return dice.pick([0.03, 0.03, 0.03, 0.4]);
    const recurses = !this.chooser.costs.isBounded(body);
    // The loop over prefix operators ends in a lookahead, and each round of it brings another.
    if (body.effects & USES_PENDING) return body.children.at(-1)?.node.kind === 'look' ? 0.1 : 0.45;
    if (recurses) return Math.max(0.2, (max === 1 ? 0.9 : 0.8) - 0.06 * depth);
    return max === 1 ? 0.5 : dice.pick([0.3, 0.6, 0.8]);
  }

  #checked(facts: Facts, check: Check, setting: Setting, start: NodeStart): Tasks {
    const { writer } = this;
    if (check.type === 'range' && !writer.ahead) {
      const signed = (facts.consumes & maskOf('-'.charCodeAt(0))) !== NONE;
      const value = integerBetween(check.min, check.max, signed, writer.dice);
      return value === undefined ? writer.reject() : this.#given(facts, value.toString(check.base), start);
    }
    const [body] = facts.children;
    if (check.type !== 'where') return [this.task(body, setting), () => writer.expect(facts, start)];
    const { predicates } = this.chooser;
    return [
      // Rolling the dice makes this a choice to backtrack to, with any words that have been learnt by then.
      () => [this.task(body, { ...setting, words: writer.dice.chance(0.8) ? predicates.wordsFor(check) : [] })],
      () => (predicates.holds(check, writer.since(start), writer.parseView) ? DONE : writer.reject(start, 0.95)),
    ];
  }

  /** Writes for either of the two grammars, and leaves the other to a guard. */
  #nested(facts: Facts, setting: Setting, start: NodeStart): Tasks {
    const { writer } = this;
    const [outer, inner] = facts.children;
    const { guards } = writer.draft;
    const expect = (): Tasks => writer.expect(facts, start);
    if (setting.aims.length === 0 && writer.dice.chance(0.2)) return [this.task(outer, setting), expect];
    const close = (): Tasks => (writer.ahead ? DONE : writer.finish());
    writer.draft.guards = [];
    return [this.task(inner, { ...setting, last: true }), close, writer.restoring({ guards }), expect];
  }

  #dynamic({ choose }: NodeOf<'dynamic'>, rule: string | undefined, setting: Setting): Tasks {
    const { writer } = this;
    writer.stepsLeft -= DYNAMIC_STEPS;
    const { captures, context } = writer.parseView;
    const chosen = quietly(() => writer.runner.program.analysis.of(choose(captures, { context }), rule));
    // A length that was itself made up can ask for any amount of text.
    if (!chosen || this.chooser.costs.least(chosen) > writer.stepsLeft / 4) return writer.reject();
    return [this.task(chosen, { ...setting, aims: [] })];
  }
}

const isRunOfText = ({ node, captures, effects }: Facts): boolean =>
  node.kind === 'match' ? !setOf(node) : node.kind === 'repeat' && !captures && !(effects & (CAPTURES | SKIPS));

/** The aims that are left of `aim` once `facts` is reached. */
function arrive(aim: Aim, facts: Facts): readonly Aim[] {
  return aim.goal === facts ? (aim.next ?? []).flatMap((next) => arrive(next, facts)) : [aim];
}
