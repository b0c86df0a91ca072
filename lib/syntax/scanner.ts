// Reads tokens without a parse: at each place, the longest that the grammar has anywhere.

import type { Facts } from '../atoms/analysis/facts.js';
import { literalOf } from '../atoms/literals.js';
import { maskOf } from '../atoms/mask.js';
import { DEFAULT_MAX_DEPTH } from '../engine/attempt.js';
import { Run } from '../engine/match/run.js';
import { matchNode } from '../engine/match-node.js';
import type { Program } from '../engine/program.js';
import { quietly } from '../text/quietly.js';
import type { Source } from '../text/source.js';
import { tokenTypesOf } from './markers.js';
import { COMMENT, KEYWORD, LITERAL, NAME, NUMBER, SPELT_COMMENT, STRING, SYMBOL, TOKEN, WORD } from './marks.js';

/** On a tie the earlier type wins. Captured text is left out, since it may match almost anything. */
const TYPES = [COMMENT, SPELT_COMMENT, KEYWORD, WORD, STRING, NUMBER, SYMBOL, LITERAL, NAME, TOKEN];

interface Candidate {
  readonly type: number;
  readonly facts: Facts;
}

/** The nodes that make tokens, and are inside no other but a `lex.token`, which takes their roles. */
function outermostTokens(program: Program): Candidate[] {
  const tokenType = tokenTypesOf(program);
  const found: Candidate[] = [];
  const seen = new Set([program.analysis.root]);
  const inTokens = new Set<Facts>();
  for (const facts of seen) {
    const { node } = facts;
    // What reads an unclosed comment, to say so, is no comment.
    if (node.kind === 'check' && node.check.type === 'unclosed') continue;
    const type = (literalOf(node) ? LITERAL : tokenType(facts)) ?? -1;
    if (TYPES.includes(type)) found.push({ type, facts });
    else if (node.kind !== 'look') for (const child of facts.children) seen.add(child);
    if (type === TOKEN) inTokens.add(facts);
  }
  for (const facts of inTokens) {
    const { node } = facts;
    const type = node.kind === 'note' && node.note.type === 'role' ? (tokenType(facts) as number) : -1;
    if (TYPES.includes(type)) found.push({ type, facts });
    else if (node.kind !== 'look') for (const child of facts.children) inTokens.add(child);
  }
  return found.sort((a, b) => TYPES.indexOf(a.type) - TYPES.indexOf(b.type));
}

const known = /* @__PURE__ */ new WeakMap<Program, Candidate[]>();

export class Scanner {
  /** Whether the grammar has a lexer, whose tokens are then all that can be read. */
  readonly hasLexer: boolean;
  readonly #tokens: Candidate[];
  readonly #byFirst = new Map<number, Candidate[]>();
  readonly #run: Run;

  constructor(
    private readonly program: Program,
    source: Source,
    context: unknown,
  ) {
    this.#tokens = known.get(program) ?? outermostTokens(program);
    known.set(program, this.#tokens);
    this.hasLexer = this.#tokens.some(({ facts: { node } }) => node.kind === 'note' && node.note.type === 'token');
    this.#run = new Run(source, DEFAULT_MAX_DEPTH, false, context);
  }

  /**
   * The longest token that starts at `at`, with its type of mark. A block comment that is never closed runs to the end
   * of the text.
   */
  tokenAt(at: number): { type: number; to: number } | undefined {
    let best: { type: number; to: number } | undefined;
    for (const { type, facts } of this.#startingWith(Math.min(this.#run.input.charCodeAt(at), 128))) {
      let to = this.#match(facts, at);
      if (to < 0 && this.#opensBlockComment(facts, at)) to = this.#run.input.length;
      if (to > (best?.to ?? at)) best = { type, to };
    }
    return best;
  }

  finish(): void {
    this.#run.release(this.program.lowering('matching').marks);
  }

  #startingWith(unit: number): Candidate[] {
    const tokens = this.#byFirst.get(unit) ?? this.#tokens.filter(({ facts }) => facts.consumes & maskOf(unit));
    this.#byFirst.set(unit, tokens);
    return tokens;
  }

  #opensBlockComment({ node, children: [body] }: Facts, at: number): boolean {
    if (node.kind !== 'note' || node.note.type !== 'comment' || node.note.style !== 'block') return false;
    const parts = body.node.kind === 'rule' ? body.children[0].children : body.children;
    return this.#match(parts[0], at) > at;
  }

  #match(facts: Facts, at: number): number {
    const run = this.#run;
    run.restart();
    const end = quietly(() => matchNode(this.program, facts, run, at)) ?? -1;
    return end < 0 ? end : run.trim(at, end);
  }
}
