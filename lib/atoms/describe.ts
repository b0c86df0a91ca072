// Prints a grammar in PEG notation: whole and exactly, for `String(parser)`, or briefly, for a message.
import { spellName, spellNumberOptions, spellPattern } from './exact-notation.js';
import type { ActsAsBody, Node, NodeOf, Probe, Rule } from './node.js';

const PROBES: Readonly<Record<Probe, string>> = {
  eof: '!.',
  startOfInput: '<start of input>',
  startOfLine: '<start of line>',
  startOfWord: '<start of word>',
  indent: '<indent>',
  aligned: '<same indent>',
  stray: '<stray>',
  outermost: '<outermost>',
  untouched: '<untouched>',
  afterLineBreak: '<after line break>',
};

// How tightly each form of the notation binds.
const CHOICE = 0;
const SEQUENCE = 1;
const PREFIX = 2;
const SUFFIX = 3;
const PRIMARY = 4;

/** A lexer's space, and what a block does about blank lines at the end and about stray ones. */
function isLayout(node: Node): boolean {
  const body = node.kind === 'maybe' ? node.body : node;
  const first = body.kind === 'seq' ? body.parts[0] : undefined;
  return node.kind === 'skip' || (first?.kind === 'probe' && (first.probe === 'outermost' || first.probe === 'stray'));
}

/** Prints nodes in PEG notation, noting the rules that it meets. Past `room` nodes it prints only dots. */
class Notation {
  /** The name that each rule goes by. */
  readonly rules = new Map<Rule, string>();
  readonly #taken = new Set<string>();

  /** @param isExact whether to spell out all that `fromPeg` needs, which would only clutter a message */
  constructor(
    private room: number,
    private readonly isExact: boolean,
  ) {}

  print(node: Node, needs = CHOICE): string {
    if (this.room-- <= 0) return '…';
    const [text, binds] = this.form(node, needs);
    return binds < needs ? `(${text})` : text;
  }

  private form(node: Node, needs: number): [string, number] {
    const call = (name: string, ...parts: (Node | string)[]): [string, number] => [
      `${name}(${parts.map((part) => (typeof part === 'string' ? part : this.print(part))).join(', ')})`,
      PRIMARY,
    ];
    const join = (parts: readonly Node[], gap: string, binds: number): [string, number] => {
      const shown = parts.filter((part) => !isLayout(part));
      if (shown.length === 1) return [this.print(shown[0], needs), PRIMARY];
      return [shown.map((part) => this.print(part, binds)).join(gap) || (binds === CHOICE ? "!''" : "''"), binds];
    };
    switch (node.kind) {
      case 'str':
        return [JSON.stringify(node.text) + (node.ignoreCase ? 'i' : ''), PRIMARY];
      case 'match':
        if (this.isExact) return [spellPattern(node), PRIMARY];
        return [
          /^(?:\.|\[[^\]]*\])$/.test(node.source) && !node.flags.includes('i')
            ? node.source
            : `/${node.source}/${node.flags.replace('su', '')}`,
          PRIMARY,
        ];
      case 'probe':
        return [node.inline ? '<inline indent>' : PROBES[node.probe], node.probe === 'eof' ? PREFIX : PRIMARY];
      case 'backref':
        return call(
          'backref',
          this.#spelt(node.name),
          ...(node.default === undefined ? [] : [JSON.stringify(node.default)]),
        );
      case 'fail':
        return call('fail', JSON.stringify(node.message));
      case 'set':
      case 'dynamic':
        return call(node.kind);
      case 'seq':
        return join(node.parts, ' ', SEQUENCE);
      case 'alt':
        return node.longest ? call('longest', ...node.options) : join(node.options, ' / ', CHOICE);
      case 'repeat': {
        const { min, max } = node;
        const count =
          max === Infinity ? (['*', '+'][min] ?? `{${min},}`) : min === max ? `{${min}}` : `{${min},${max}}`;
        return [this.print(node.body, PRIMARY) + count, SUFFIX];
      }
      case 'maybe':
        return [`${this.print(node.body, PRIMARY)}?`, SUFFIX];
      case 'look':
        return [(node.negate ? '!' : '&') + this.print(node.body, SUFFIX), PREFIX];
      case 'as':
        return [`${this.#spelt(node.name)}:${this.print(node.body, SUFFIX)}`, PREFIX];
      case 'capture':
        return call('capture', this.#spelt(node.name), node.body);
      case 'commit':
        return call('commit', node.body);
      case 'backtracking':
        return call('backtracking', node.body, ...(node.longest ? ['longest'] : []));
      case 'anyOrder':
        return call('anyOrder', ...node.parts);
      case 'nested':
        return call('nested', node.body, node.inner);
      case 'precedence':
        return call(
          'precedence',
          node.operand,
          ...node.levels.map((level) => `${level.fixity} ${this.print(level.operator, PREFIX)}`),
        );
      case 'rule':
        if (node.original || !node.name) return [this.print(node.original ?? node.resolve(), needs), PRIMARY];
        return [this.#nameOf(node), PRIMARY];
      case 'scope':
        return this.isExact && node.of === 'captures'
          ? call('scope', node.body)
          : [this.print(node.body, needs), PRIMARY];
      case 'note':
        return [this.#noted(node) ?? this.print(node.body, needs), PRIMARY];
      case 'check':
        if (node.check.type === 'where') return call('where', node.body);
        if (this.isExact && node.check.type === 'range' && node.body.kind === 'note') {
          return [`<integer${spellNumberOptions(node.body.body, node.check)}>`, PRIMARY];
        }
        return [this.print(node.body, needs), PRIMARY];
      default:
        node.kind satisfies ActsAsBody | 'item' | 'yield' | 'skip' | 'piped' | 'operator';
        return [this.print(node.body, needs), PRIMARY];
    }
  }

  #spelt(name: string): string {
    return this.isExact ? spellName(name) : name;
  }

  /** Of two rules with the same name, the later gets a number. */
  #nameOf(rule: Rule): string {
    if (!this.isExact) return rule.name;
    if (!this.rules.has(rule)) {
      let name = rule.name;
      for (let number = 2; this.#taken.has(name); number++) name = `${rule.name}-${number}`;
      this.#taken.add(name);
      this.rules.set(rule, spellName(name));
    }
    return this.rules.get(rule) as string;
  }

  /** A word, a keyword or one of the library's own atoms, which prints as its name. */
  #noted({ note, body }: NodeOf<'note'>): string | undefined {
    if (note.type === 'word') {
      const isWhole = this.isExact && body.kind === 'seq' && body.parts[0].kind === 'probe';
      return isWhole ? `word(${JSON.stringify(note.text)})` : JSON.stringify(note.text);
    }
    if (note.type !== 'label' || !note.builtIn) return undefined;
    const isNumber = this.isExact && (note.name === 'integer' || note.name === 'number');
    return `<${note.name}${isNumber ? spellNumberOptions(body) : ''}>`;
  }
}

/** A node in PEG notation, then a line for each rule that it reaches. */
export function describe(node: Node): string {
  const notation = new Notation(1e6, true);
  const top = notation.print(node);
  const lines = node.kind === 'rule' && node.name ? [] : [top];
  for (const [rule, name] of notation.rules) lines.push(`${name} <- ${notation.print(rule.resolve())}`);
  return lines.join('\n');
}

/** A node in PEG notation, short enough for a message. */
export function brief(node: Node): string {
  const text = new Notation(30, false).print(node);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
