// Reads tokens where the grammar has stopped matching: at each place, the longest that the grammar has anywhere.

import type { Facts } from '../../atoms/analysis/facts.js';
import { literalOf } from '../../atoms/literals.js';
import { maskOf } from '../../atoms/mask.js';
import { DEFAULT_MAX_DEPTH } from '../../engine/attempt.js';
import { VOID } from '../../engine/lower/modes.js';
import { Interpreter } from '../../engine/match/interpreter.js';
import { Run } from '../../engine/match/run.js';
import type { Program } from '../../engine/program.js';
import type { Source } from '../../text/source.js';
import { quietly } from '../quietly.js';
import type { Mark } from './marks.js';
import { type Role, roleOf } from './roles.js';

/** On a tie the earlier role wins. */
const ROLES: readonly Role[] = ['comment', 'keyword', 'string', 'number', 'symbol', 'literal', 'name', 'text'];

/** The nodes that make tokens and are inside no other. Captured text is left out, since it may match almost anything. */
function outermostTokens(root: Facts): { role: Role; facts: Facts }[] {
  const found: { role: Role; facts: Facts }[] = [];
  const seen = new Set([root]);
  for (const facts of seen) {
    const { node } = facts;
    const role = literalOf(node) ? 'literal' : roleOf(facts);
    const isToken = role !== undefined && ROLES.includes(role) && (role !== 'text' || node.kind === 'note');
    if (isToken) found.push({ role, facts });
    else if (node.kind !== 'look') for (const child of facts.children) seen.add(child);
  }
  return found.sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
}

export class Scanner {
  /** Whether the grammar has a lexer, whose tokens are then all that can be read. */
  readonly hasLexer: boolean;
  readonly #tokens: { role: Role; facts: Facts }[];
  readonly #byFirst = new Map<number, { role: Role; facts: Facts }[]>();
  readonly #run: Run;

  constructor(
    private readonly program: Program,
    source: Source,
    context: unknown,
  ) {
    this.#tokens = outermostTokens(program.analysis.root);
    this.hasLexer = this.#tokens.some(({ facts: { node } }) => node.kind === 'note' && node.note.type === 'token');
    this.#run = new Run(source, DEFAULT_MAX_DEPTH, false, context);
  }

  /** The longest token that starts at `at`. A block comment that is never closed runs to the end of the text. */
  tokenAt(at: number): Mark | undefined {
    let best: Mark | undefined;
    for (const { role, facts } of this.#startingWith(Math.min(this.#run.input.charCodeAt(at), 128))) {
      let to = this.#match(facts, at);
      if (to < 0 && this.#opensBlockComment(facts, at)) to = this.#run.input.length;
      if (to > (best?.to ?? at)) best = { role, to };
    }
    return best;
  }

  finish(): void {
    this.#run.release(this.program.lowering('matching').marks);
  }

  #startingWith(unit: number): { role: Role; facts: Facts }[] {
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
    this.#run.restart();
    return (
      quietly(() => new Interpreter(this.#run, at).match(this.program.lowering('matching').lower(facts, VOID))) ?? -1
    );
  }
}
