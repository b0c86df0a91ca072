// The code of a module with the library's errors: it holds the ops that the interpreter needs to explain a failure.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import type { Node } from '../../atoms/node.js';
import { keywordsOf } from '../../engine/explain/misspelling.js';
import { bodyOf, type Complain, type Op } from '../../engine/ops.js';
import { withRecipe } from '../../text/recipe.js';
import type { Linker } from './linker.js';
import { ModuleProgram, opsUnder } from './module-program.js';
import type { InterpretedGrammar } from './runtime/full.js';
import * as runtime from './runtime.js';
import { fixedComplaint, forCompiledCode, isOp, isProcedure, Later, type Substitution, write } from './value-writer.js';

/** What the interpreter calls only for ops of one type. */
const NEEDED_FOR: Partial<Record<Op['type'], unknown>> = {
  nested: runtime.narrow,
  longest: runtime.longer,
  grow: runtime.grew,
};

/** What the explainer reads of a node. */
function outlineOf(node: Node | undefined): object | undefined {
  if (node?.kind === 'rule') return { kind: node.kind, name: node.name };
  if (node?.kind === 'note') {
    const { note } = node;
    const isRead = ['label', 'explain', 'brackets', 'word'].includes(note.type);
    return { kind: node.kind, note: isRead ? note : { type: note.type } };
  }
  return node?.kind === 'check' || node?.kind === 'skip' ? { kind: node.kind } : undefined;
}

/** Writes the ops under `roots` with all that the interpreter reads. */
function forInterpreter(roots: readonly Op[], linker: Linker): Substitution {
  const guarded = new Set<Op>();
  for (const op of opsUnder(roots)) {
    if (op.type === 'alt') for (const option of op.ops) guarded.add(option);
    if (op.type === 'loop') guarded.add(op.body);
    linker.nameOf(op.type === 'call' && op.procedure.mark >= 0 ? runtime.memoOf : NEEDED_FOR[op.type]);
  }
  const writable = (complain: Complain): Complain | undefined => {
    const fixed = fixedComplaint(complain, linker);
    if (!fixed) return complain;
    const { expected, reason } = fixed;
    if (reason !== undefined) return withRecipe(runtime.complaining, expected, reason);
    return expected === undefined ? undefined : withRecipe(runtime.complaining, expected);
  };
  return (value) => {
    if (isProcedure(value))
      return { ...forCompiledCode(value), nests: value.nests, effects: value.effects, body: new Later(bodyOf(value)) };
    if (!isOp(value)) return value;
    const { first, effects, node, table, size, viable, complain, ...rest } = value as Op & {
      viable?: unknown;
      complain?: Complain;
    };
    return {
      ...rest,
      first: guarded.has(value) ? first : undefined,
      effects: effects || undefined,
      node: outlineOf(node),
      complain: complain && writable(complain),
    };
  };
}

/** Statements that declare `parser`. */
export function fullModule(analysis: Analysis, linker: Linker): string {
  const program = new ModuleProgram(analysis, linker);
  const { matching, explaining } = program;
  const building = program.building();
  // Compiled code has the interpreter run a `dynamic`. The two share procedures, which the memo knows by identity.
  const interprets = [...opsUnder([matching])].some(({ type }) => type === 'dynamic');
  const [matcher, main] = program.matcher(interprets ? forInterpreter([matching], linker) : forCompiledCode);
  const grammar: InterpretedGrammar = { explaining, building, keywords: keywordsOf(analysis) };
  const { statements, expressions } = write([grammar], linker, forInterpreter([explaining, building], linker));
  return `${program.treeBuilder()}
${matcher}const parser=${linker.nameOf(runtime.fullParser)}(${main},${program.marks},treeOf,\n()=>{${statements}return ${expressions}});`;
}
