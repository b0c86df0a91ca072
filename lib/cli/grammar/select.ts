// Picks the parser that the flags ask for: an export, a rule to start at, and how many stages to run.
import type { Node, Rule } from '../../atoms/node.js';
import { backtracking } from '../../engine/backtrack/backtracking.js';
import type { ParseOptions, Parser, Recovered } from '../../index.js';
import { isRunner, type Parts } from '../../pipeline/parts.js';
import { nearest } from '../../text/nearest.js';
import { listOf, quote } from '../../text/quote.js';
import { rulesOf } from '../../tools/rules-of.js';
import { isRewrite } from '../../transform/rewrite-rules.js';
import { isTransform } from '../../transform/rules.js';
import { UsageError } from '../failure.js';
import type { GrammarModule } from './grammar-module.js';

/** An atom or a pipeline, with the members that its public type leaves out. */
export interface Loaded extends Parser, Parts {
  /** `parseWithRecovery`, awaiting async stages. */
  recoverAsync(input: string, options: ParseOptions): Promise<Recovered<unknown>>;
  /** Only a grammar with no stages has this. */
  readonly rules?: Readonly<Record<string, Loaded>>;
}

/** The flags that choose a parser. */
interface ParserFlags {
  export?: string | undefined;
  rule?: string | undefined;
  tree?: boolean | undefined;
}

export function selectParser(module: GrammarModule, { export: name = 'default', rule, tree }: ParserFlags): Loaded {
  const whole = exported(module, name, isParser, 'an atom or a pipeline', '--export');
  const parser = rule === undefined ? whole : fromRule(whole, rule);
  return tree ? firstStages(parser, 0) : parser;
}

/** The export that `flag` names, where a string or a RegExp may stand for an atom. */
export function selectPart(module: GrammarModule, name: string, flag: string): Loaded | string | RegExp {
  const fits = (value: unknown) => isParser(value) || typeof value === 'string' || value instanceof RegExp;
  return exported(module, name, fits, 'an atom, a string or a RegExp', flag);
}

/** `parser`, stopping after `count` stages. */
export function firstStages(parser: Loaded, count: number): Loaded {
  return rebuild(parser, parser.node, parser.stages.slice(0, count));
}

/**
 * `parser`, starting at another rule. Transforms and rewrites work on any part of a tree, so the leading ones stay.
 * A schema or a function was written for the whole, so the pipeline stops at the first.
 */
export function fromRule(parser: Loaded, name: string): Loaded {
  const { node, stages } = parser;
  const rule = findRule(parser, name);
  if (rule === (node.kind === 'backtracking' ? node.body : node) || (rule.fromText && rule.role === 'root'))
    return parser;
  // A grammar from a notation starts each rule in its own way, and one that backtracks does so from any rule.
  const start =
    parser.rules?.[name]?.node ??
    rule.fromText?.start ??
    (node.kind === 'backtracking' ? backtracking(rule, node.longest) : rule);
  const other = stages.findIndex((stage) => !isTransform(stage) && !isRewrite(stage));
  return rebuild(parser, start, other < 0 ? stages : stages.slice(0, other));
}

export function findRule(parser: Loaded, name: string): Rule {
  const rules = rulesOf(parser.node);
  const rule = rules.get(name);
  if (rule) return rule;
  throw new UsageError(`the grammar has no rule ${quote(name)}; ${advise(name, [...rules.keys()], 'it has none')}`);
}

const isParser = (value: unknown): value is Loaded => isRunner(value);

/** Uses the grammar's own copy of the package, which need not be the command's. */
function rebuild(parser: Loaded, node: Node, stages: Parts['stages']): Loaded {
  return Reflect.construct(parser.constructor, [node, stages]);
}

function exported<T>(
  { path, exports }: GrammarModule,
  name: string,
  fits: (value: unknown) => value is T,
  kind: string,
  flag: string,
): T {
  const value = exports.get(name);
  if (fits(value)) return value;
  const what = name === 'default' ? 'default export' : `export ${quote(name)}`;
  const problem = exports.has(name) ? `the ${what} of ${path} is not ${kind}` : `${path} has no ${what}`;
  const names = [...exports.keys()].filter((key) => fits(exports.get(key)));
  const advice = advise(name, names, 'add one, as in `export default parser`', `${flag} can be`);
  throw new UsageError(`${problem}; ${advice}`);
}

function advise(name: string, names: string[], otherwise: string, lead = 'it has'): string {
  const likely = nearest(name, names);
  if (likely) return `did you mean ${quote(likely)}?`;
  return names.length > 0 ? `${lead} ${listOf(names.map(quote), lead === 'it has' ? 'and' : 'or', 30)}` : otherwise;
}
