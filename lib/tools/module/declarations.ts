// Writes the TypeScript declarations of a module from `toModule`.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Parser } from '../../dsl/parser.js';
import { escapeControls } from '../../text/quote.js';
import { partsOf } from '../parts-of.js';
import { portable } from './portable.js';
import type { ModuleOptions } from './to-module.js';
import { sourceOf, TreeTypes } from './tree-types.js';
import type { ListItems, RecordForm } from './value-set.js';

const LONGEST_LINE = 120;

/** The options, the error and `parse`, with or without what only a module with full errors has. */
function signature(isFull: boolean): string {
  const ifFull = (text: string): string => (isFull ? text : '');
  return `/** What \`parse\` throws for input that does not match. */
export interface ParseError extends Error {
  name: 'ParseError';
  offset: number;
  line: number;
  column: number;
  source: string | undefined;
  expected: string[];
  found: string | null;
  reasons: string[];
${ifFull(`  /** Whether the input ended early, so that more text might make it valid. */
  incomplete: boolean;
  causeTree(): string;
`)}}

export interface ParseOptions {
  /** The input's name in messages. */
  source?: string | undefined;
  /** Gives the tree its places, for sprig-peg's \`spanOf\` and \`apply\`. */
  spans?: boolean | undefined;
${ifFull(`  /** The encoding of bytes. By default UTF-8, or UTF-16 by its byte-order mark. */
  encoding?: string | undefined;
`)}  /** How deeply recursive rules may nest before an error named LimitError. */
  maxDepth?: number | undefined;
  /** Roughly how many megabytes a backtracking search may hold before such an error. */
  maxSearchMemory?: number | undefined;
}

/** The tree of the whole input. Throws a \`ParseError\` if it does not match. */
export declare function parse(input: string${ifFull(' | Uint8Array | ArrayBuffer')}, options?: ParseOptions): Tree;
`;
}

const stringLiteral = (text: string): string => escapeControls(JSON.stringify(text));

/** The members of a union, each once, without the literals that `string` includes. */
function distinct(members: readonly string[]): string[] {
  const all = new Set(members);
  const kept = all.has('string') ? [...all].filter((member) => !member.endsWith('"')) : [...all];
  return kept.length > 0 ? kept : ['never'];
}

const stemOf = (rule: string | undefined): string =>
  (rule?.match(/[A-Za-z][A-Za-z0-9]*/g) ?? ['part']).map((word) => word[0].toUpperCase() + word.slice(1)).join('');

/** Prints types. A rule's gets a name, and so does one that is used twice, which every cycle has. */
class TypePrinter {
  /** By the node whose value it is, or by the rule whose `{ rule, option, text, children }` it is. */
  readonly names = new Map<Facts | string, string>();
  readonly #taken = new Set<string>();

  constructor(
    private readonly types: TreeTypes,
    root: Facts,
  ) {
    this.#name(root, 'Tree');
  }

  definition(facts: Facts): string[] {
    const { texts, absent, records, items } = this.types.of(facts);
    const members = texts === 'any' ? ['string'] : texts.map(stringLiteral);
    for (const form of records.forms) members.push(this.#record(form));
    if (items) members.push(this.#list(items));
    return distinct(absent ? [...members, 'null'] : members);
  }

  use(facts: Facts): string[] {
    const { records, items } = this.types.of(facts);
    const isFlat = records.forms.length === 0 && !items;
    if (isFlat || (facts.node.kind !== 'rule' && this.types.uses.get(facts) === 1)) return this.definition(facts);
    return [this.names.get(facts) ?? this.#name(facts, `${stemOf(facts.rule)}Tree`)];
  }

  ruleNode(rule: string): string {
    const { options, children } = this.types.ruleNodes.get(rule) as { options: number[]; children: ListItems };
    return `{ rule: ${stringLiteral(rule)}; option: ${options.join(' | ')}; text: string; children: ${this.#list(children)} }`;
  }

  #list({ sources, records, rules }: ListItems): string {
    const own = records.forms.map((form) => this.#record(form));
    const nodes = rules.map((rule) => this.names.get(rule) ?? this.#name(rule, `${stemOf(rule)}Node`));
    const item = distinct([...sources.flatMap((source) => this.use(source)), ...own, ...nodes]);
    return item.length > 1 ? `(${item.join(' | ')})[]` : `${item[0]}[]`;
  }

  #name(facts: Facts | string, stem: string): string {
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = stem + count;
    this.#taken.add(name);
    this.names.set(facts, name);
    return name;
  }

  #record(form: RecordForm): string {
    const fields = Array.from(form, ([key, { sources, optional }]) => {
      const name = /^[A-Za-z_]\w*$/.test(key) ? key : stringLiteral(key);
      return `${name}${optional ? '?' : ''}: ${distinct(sources.flatMap((one) => this.use(one))).join(' | ')}`;
    });
    return fields.length > 0 ? `{ ${fields.join('; ')} }` : 'Record<string, never>';
  }
}

/** The text of the `.d.ts` file for `toModule(parser, options)`. Every tree that the module can give is a `Tree`. */
export function declarationsFor(parser: Parser, { errors }: ModuleOptions = {}): string {
  const analysis = portable(partsOf(parser, 'declarationsFor').node);
  const { root } = analysis;
  const printer = new TypePrinter(new TreeTypes(analysis), root);
  const same = sourceOf(root.node.kind === 'rule' ? root.children[0] : root);
  const parts = ['// Generated by sprig-peg. To change it, change the grammar and generate it again.\n'];
  const membersOf = (facts: Facts | string): string[] => {
    if (typeof facts === 'string') return [printer.ruleNode(facts)];
    return facts === root && same !== root && same.node.kind === 'rule' ? printer.use(same) : printer.definition(facts);
  };
  for (const [facts, name] of printer.names) {
    const members = membersOf(facts);
    const line = `export type ${name} = ${members.join(' | ')};\n`;
    const fits = line.length <= LONGEST_LINE || members.length === 1;
    parts.push(fits ? line : `export type ${name} =\n  | ${members.join('\n  | ')};\n`);
  }
  return [...parts, signature(errors !== 'brief')].join('\n');
}
