import type { Node, Probe } from './node.js';

const PROBES: Readonly<Record<Probe, string>> = {
  eof: '!.',
  startOfInput: '<start of input>',
  startOfLine: '<start of line>',
  startOfWord: '<start of word>',
  indent: '<indent>',
  aligned: '<same indent>',
  stray: '<stray>',
  outermost: '<outermost>',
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
  readonly rules = new Set<Node>();

  constructor(private room: number) {}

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
        return [
          /^(?:\.|\[[^\]]*\])$/.test(node.source) && !node.flags.includes('i')
            ? node.source
            : `/${node.source}/${node.flags.replace('su', '')}`,
          PRIMARY,
        ];
      case 'probe':
        return [PROBES[node.probe], node.probe === 'eof' ? PREFIX : PRIMARY];
      case 'backref':
        return call('backref', node.name);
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
        return [`${node.name}:${this.print(node.body, SUFFIX)}`, PREFIX];
      case 'capture':
        return call('capture', node.name, node.body);
      case 'commit':
        return call('commit', node.body);
      case 'backtracking':
        return call('backtracking', node.body);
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
        if (!node.name) return [this.print(node.resolve(), needs), PRIMARY];
        this.rules.add(node);
        return [node.name, PRIMARY];
      default:
        if (node.kind === 'note' && node.note.type === 'word') return [JSON.stringify(node.note.text), PRIMARY];
        if (node.kind === 'note' && node.note.type === 'label' && node.note.builtIn)
          return [`<${node.note.name}>`, PRIMARY];
        if (node.kind === 'check' && node.check.type === 'where') return call('where', node.body);
        return [this.print(node.body, needs), PRIMARY];
    }
  }
}

/** A node in PEG notation, then a line for each rule that it reaches. */
export function describe(node: Node): string {
  const notation = new Notation(1e6);
  const top = notation.print(node);
  const lines = node.kind === 'rule' ? [] : [top];
  for (const rule of notation.rules)
    if (rule.kind === 'rule') lines.push(`${rule.name} <- ${notation.print(rule.resolve())}`);
  return lines.join('\n');
}

/** A node in PEG notation, short enough for a message. */
export function brief(node: Node): string {
  const text = new Notation(30).print(node);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
