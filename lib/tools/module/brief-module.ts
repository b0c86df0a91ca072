// The code of a brief module. To find a failure's place it holds the grammar once more, as calls of the functions in
// runtime/recognisers.ts:   value = '[' value* ']' / [0-9]   ->   choice(sequence("[", loop(1), "]"), pattern("[0-9]", ""))
import type { Analysis } from '../../atoms/analysis/analysis.js';
import type { Node, RegExpNode } from '../../atoms/node.js';
import { patternOf } from '../../atoms/regexp-analysis.js';
import type { Run } from '../../engine/match/run.js';
import { bodyOf, type Complain, isEmpty, type Op, type OpOf, type Procedure } from '../../engine/ops.js';
import { cached } from '../../text/cached.js';
import { quote } from '../../text/quote.js';
import type { Linker } from './linker.js';
import { ModuleProgram, opsUnder } from './module-program.js';
import * as runtime from './runtime.js';
import {
  call,
  fixedComplaint,
  forCompiledCode,
  isCharSet,
  isOp,
  recipeOf,
  type Substitution,
  write,
} from './value-writer.js';

/** A grammar whose code names nothing else can do with a `LeanRun`. */
const LEAN = new Set<unknown>([
  ...[runtime.tableOf, runtime.stepping, runtime.remembering, runtime.isCodePoint, runtime.eitherOf, runtime.butNot],
  ...[runtime.literalAt, runtime.sticky, runtime.widen, runtime.startAtValue, runtime.fillText, runtime.complaining],
  ...[runtime.terminal, runtime.pattern, runtime.character, runtime.literal, runtime.ending, runtime.refuse],
  ...[runtime.sequence, runtime.choice, runtime.loop, runtime.lookahead, runtime.noted],
  ...[runtime.labelled, runtime.token, runtime.skipped, runtime.whole, runtime.explained, runtime.hidden],
]);

/** The function of runtime/notes.ts for a node, unless it changes no complaint. */
function noteFor(node: Node | undefined): unknown {
  if (node?.kind !== 'note') return node?.kind === 'skip' ? runtime.skipped : undefined;
  const { note } = node;
  if (note.type === 'label') return call(note.opaque ? runtime.whole : runtime.labelled, note.name);
  if (note.type === 'word') return call(runtime.whole, quote(note.text));
  if (note.type === 'explain' && !note.at) return call(runtime.explained, note.reason);
  return note.type === 'token' ? runtime.token : note.type === 'hide' ? runtime.hidden : undefined;
}

/** Swaps what reads a text that may go on for what is enough for a whole one. */
const forWholeText: Substitution = (value) => {
  if (isCharSet(value)) return call(runtime.stepping, value.wide, value.units || undefined);
  const [factory, pattern] = recipeOf(value) ?? [];
  if (factory !== runtime.matchRegExp) return forCompiledCode(value);
  const { source, flags } = pattern as RegExp;
  return call(runtime.sticky, source, flags);
};

class StepWriter {
  /** The recogniser of the whole grammar, and then that of each procedure. */
  readonly rules: unknown[] = [];
  readonly #numbers = new Map<Procedure, number>();
  readonly #splitsPairs: boolean;
  readonly #recognisers = new Map<Op, unknown>();

  /** @param isLean whether to leave out what only matters to a `StatefulRun` */
  constructor(
    root: Op,
    private readonly linker: Linker,
    private readonly isLean: boolean,
  ) {
    this.#splitsPairs = [...opsUnder([root])].some(splitsPair);
    this.rules.push(this.#recogniser(root));
    for (const procedure of this.#numbers.keys()) {
      const body = this.#recogniser(bodyOf(procedure));
      // With a `LeanRun` nothing recurses under a lookahead, so the matcher has been through the depths already.
      const counted = procedure.nests && !isLean ? call(runtime.nesting, body, { first: procedure.first }) : body;
      const { first, mark } = procedure;
      this.rules.push(mark < 0 ? counted : call(runtime.memoised, counted, { ...forCompiledCode(procedure), first }));
    }
  }

  /** Of an op that a backtracking search shows to its watcher, it keeps what `driven` and `OpenNote` read. */
  readonly dialect: Substitution = (value) => {
    if (!isOp(value) || value.type === 'grow') return forWholeText(value);
    const { type, node, act, complain } = value as OpOf<'act'>;
    const note = (type as string) === 'note' ? noteFor(node) : undefined;
    const onlyNames = node?.kind === 'rule' || (node?.kind === 'note' && node.note.type === 'brackets');
    const refuses = node?.kind === 'check' || undefined;
    return { type, act, note, refuses, complain: this.#complaint(complain), node: onlyNames ? RULE : undefined };
  };

  #complaint(complain: Complain | undefined): unknown {
    const fixed = complain && fixedComplaint(complain, this.linker);
    if (!fixed) return complain;
    return fixed.reason === undefined ? fixed.expected : call(runtime.complaining, fixed.expected, fixed.reason);
  }

  #recogniser(op: Op): unknown {
    return cached(this.#recognisers, op, () => this.#recogniserFor(op));
  }

  #recogniserFor(op: Op): unknown {
    const body = (): unknown => this.#recogniser((op as { body: Op }).body);
    const each = (ops: readonly Op[]): unknown[] => ops.map((part) => this.#recogniser(part));
    switch (op.type) {
      case 'literal': {
        const expected = this.#complaint(op.complain);
        return expected === JSON.stringify(op.text) ? op.text : call(runtime.literal, op.text, expected);
      }
      case 'set':
        return this.#character(op);
      case 'act': {
        const complaint = this.#complaint(op.complain);
        const [factory, text] = recipeOf(op.act) ?? [];
        if (factory === runtime.anyCaseAt && complaint === JSON.stringify(text)) return call(runtime.anyCase, text);
        const { source, flags } = (text ?? {}) as RegExp;
        if (factory === runtime.matchRegExp) return call(runtime.pattern, source, flags, complaint);
        if (!op.body) return call(runtime.terminal, op.act, complaint);
        return call(runtime.acting, body(), op.act, complaint, op.node?.kind === 'check' || undefined);
      }
      case 'seq': {
        const parts = each(op.ops).flatMap((part) => {
          const [factory, ...inner] = recipeOf(part) ?? [];
          return factory === runtime.sequence && inner.length < 3 ? inner : [part];
        });
        return parts.length === 1 ? parts[0] : call(runtime.sequence, ...parts);
      }
      case 'alt':
        if (op.ops.length === 2 && isEmpty(op.ops[1])) return call(runtime.loop, this.#recogniser(op.ops[0]), 0, 1);
        return call(runtime.choice, ...each(op.ops));
      case 'longest':
        return call(runtime.longest, op.effects, ...each(op.ops));
      case 'loop':
        if (op.min === 1 && op.max === 1) return body();
        return call(runtime.loop, body(), ...(op.max < Infinity ? [op.min, op.max] : [op.min || undefined]));
      case 'look':
        // Only the end of the input is lowered to a set that stands for no node.
        if (op.body.type === 'set' && !op.body.node) return runtime.ending;
        return call(runtime.lookahead, body(), this.#complaint(op.complain));
      case 'call':
        if (!this.#numbers.has(op.procedure)) this.#numbers.set(op.procedure, this.#numbers.size + 1);
        return this.#numbers.get(op.procedure);
      case 'note': {
        const note = noteFor(op.node);
        return note ? call(runtime.noted, body(), note) : body();
      }
      case 'skip':
        return this.isLean ? body() : call(runtime.skipping, body());
      case 'scope':
        return call(runtime.scoped, body(), op.register, op.initial);
      case 'commit':
        return call(runtime.committed, body());
      case 'nested':
        return call(runtime.nested, body(), this.#recogniser(op.inner));
      case 'drive':
        return call(runtime.driven, op.start, ...each(op.ops));
      case 'seeded':
        return call(runtime.seeded, body(), op.rule, op.effects);
      case 'grow':
        return call(runtime.growing, body(), op);
      default:
        op.type satisfies 'write' | 'anchor' | 'reserve' | 'fill' | 'dynamic' | 'recover';
        throw new Error(`a grammar that is lowered to explain a failure has no op of the type ${op.type}`);
    }
  }

  #character({ node, set, complain }: OpOf<'set'>): unknown {
    const { term, flags } = patternOf(node as RegExpNode);
    const { source } = term as { source: string };
    const expected = this.#complaint(complain);
    const recogniser = this.#splitsPairs && !set.units ? runtime.character : runtime.pattern;
    return call(recogniser, source, flags.replace('m', ''), expected === source ? undefined : expected);
  }
}

/** Whether the op may end between the halves of a surrogate pair. */
function splitsPair(op: Op): boolean {
  if (op.type === 'set') return op.node !== undefined && op.set.units && op.set.wide !== false;
  if (op.node?.kind === 'match')
    return !/[uv]/.test(op.node.flags) && /[^ -~]|\[\^|[.\\]/.test(op.node.source.replace(/\\[^DSWux]/g, ''));
  return op.node?.kind === 'str' && /[\ud800-\udbff]$/.test(op.node.text);
}

const RULE = { kind: 'rule' };

/** Statements that declare `parser`. */
export function briefModule(analysis: Analysis, linker: Linker): string {
  linker.replace(runtime.GrammarError, runtime.BriefGrammarError);
  linker.replace(runtime.LimitError, runtime.BriefLimitError);
  const program = new ModuleProgram(analysis, linker);
  // With no interpreter to run it, what a `dynamic` always chooses is compiled in its place.
  for (const op of opsUnder([program.matching]))
    if (op.type === 'dynamic') Object.assign(op, op.choose(undefined as unknown as Run));
  const [matcher, main] = program.matcher(forWholeText);
  const rulesWith = (isLean: boolean): string => {
    const { rules, dialect } = new StepWriter(program.explaining, linker, isLean);
    const { statements, expressions } = write(rules, linker, dialect);
    return `()=>{${statements}return[${expressions.join(',\n')}]}`;
  };
  const lean = rulesWith(true);
  const isLean = linker.namesOnly(LEAN);
  const rules = isLean ? lean : rulesWith(false);
  const run = linker.nameOf(isLean ? runtime.LeanRun : runtime.StatefulRun);
  return `${program.treeBuilder()}
const rules=${rules};
${matcher}const parser=${linker.nameOf(runtime.briefParser)}(${run},treeOf,rules,${main});`;
}
