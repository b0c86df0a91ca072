// Turns the nodes of one rule into tracks. A node gives a list of tracks that follow each other; a lexer's space gives none.
import { brief } from '../../atoms/describe.js';
import { seq } from '../../atoms/make.js';
import {
  type ActsAsBody,
  addsNoText,
  childrenOf,
  type Level,
  type Node,
  type NodeOf,
  type Probe,
  type Rule,
} from '../../atoms/node.js';
import { choice, key, link, literal, loop, optional, pattern, remark, sequence, type Track } from './railroad.js';

/** A choice shows this many options, and counts the rest. */
const MAX_OPTIONS = 24;
/** Shared parts are drawn at each use, which could double a diagram at every level. Further nodes are drawn as dots. */
const MAX_NODES = 3000;
const MAX_DEPTH = 200;

const PROBES: Readonly<Record<Probe, string>> = {
  eof: 'end of input',
  startOfInput: 'start of input',
  startOfLine: 'start of line',
  startOfWord: 'start of word',
  indent: 'indent',
  aligned: 'same indent',
  stray: '',
  outermost: '',
  untouched: '',
  afterLineBreak: 'after line break',
};

const FIXITIES = { left: 'left', right: 'right', none: 'unchained', prefix: 'prefix', postfix: 'postfix' };

export class Drawing {
  #nodesLeft = MAX_NODES;
  #depth = 0;

  /** @param anchorOf is called for each named rule that is referred to */
  constructor(private readonly anchorOf: (rule: Rule) => string) {}

  draw(node: Node): Track[] {
    if (this.#nodesLeft-- <= 0 || this.#depth >= MAX_DEPTH) return [remark('…')];
    this.#depth++;
    const tracks = this.#tracks(node);
    this.#depth--;
    return tracks;
  }

  #one(node: Node): Track {
    return sequence(this.draw(node));
  }

  #tracks(node: Node): Track[] {
    switch (node.kind) {
      case 'str':
        return node.text ? [literal(visible(node.text)), ...(node.ignoreCase ? [remark('any case')] : [])] : [];
      case 'match':
        return [pattern(node.name)];
      case 'probe':
        if (node.inline) return [remark('indent, or in mid-line')];
        return PROBES[node.probe] ? [remark(PROBES[node.probe])] : [];
      case 'backref':
        return [
          pattern(`same as ${node.name}`),
          ...(node.default === undefined ? [] : [remark(`by default ${JSON.stringify(node.default)}`)]),
        ];
      case 'fail':
        return [remark(`error: ${node.message}`)];
      case 'set':
      case 'dynamic':
        return [pattern(node.kind)];
      case 'skip':
        return [];
      case 'seq':
        return this.#sequence(node.parts);
      case 'alt':
        return [...(node.longest ? [remark('longest of')] : []), this.#choice(visibleOptions(node))];
      case 'anyOrder':
        return node.parts.length > 1
          ? [remark('each once, in any order'), loop(this.#choice(node.parts))]
          : this.#sequence(node.parts);
      case 'backtracking':
        return [remark('backtracking'), ...this.draw(node.body)];
      case 'repeat':
        return this.#repeat(node);
      case 'maybe': {
        const body = this.draw(node.body);
        return body.length > 0 ? [optional(sequence(body))] : [];
      }
      case 'look':
        return [remark(`${node.negate ? 'not' : 'before'} ${brief(node.body)}`)];
      case 'as':
        return [key(node.name), ...this.draw(node.body)];
      case 'capture':
        return [...this.draw(node.body), remark(`kept as ${node.name}`)];
      case 'check':
        return [...this.draw(node.body), ...conditionOf(node)];
      case 'nested':
        return [...this.draw(node.body), remark('read again as'), ...this.draw(node.inner)];
      case 'precedence':
        return this.#expression(node);
      case 'rule':
        if (node.original) return [remark('over several lines:'), ...this.draw(node.original)];
        return node.name ? [link(node.name, this.anchorOf(node))] : this.draw(node.resolve());
      case 'note':
        if (node.note.type === 'word') return [literal(visible(node.note.text))];
        // A label on a rule's whole definition does not hide it.
        return node.note.type === 'label' && !node.note.inferred && this.#depth > 1 && isLexical(node)
          ? [pattern(node.note.name)]
          : this.draw(node.body);
      default:
        node.kind satisfies ActsAsBody | 'item' | 'yield' | 'scope' | 'commit' | 'piped' | 'operator';
        return this.draw(node.body);
    }
  }

  /** `x (separator x)*`, which is also what `sepBy` is made of, becomes one loop with the separator on the way back. */
  #sequence(parts: readonly Node[]): Track[] {
    const tracks: Track[] = [];
    for (let index = 0; index < parts.length; index++) {
      const [part, next] = [parts[index], parts[index + 1]];
      const again = next?.kind === 'repeat' && next.max > 0 && next.body.kind === 'seq' ? sequenceOf(next.body) : [];
      if (next?.kind === 'repeat' && again.at(-1) === part && isReversible(seq(again.slice(0, -1)))) {
        const back = [...this.#sequence(again.slice(0, -1)), ...countOf(next.min + 1, next.max + 1)];
        tracks.push(loop(this.#one(part), sequence(back)));
        index++;
      } else for (const track of this.draw(part)) tracks.push(track);
    }
    return tracks;
  }

  #choice(options: readonly Node[]): Track {
    if (options.length === 0) return remark('never');
    const shown = options.length > MAX_OPTIONS ? options.slice(0, MAX_OPTIONS - 4) : options;
    const rest = options.length - shown.length;
    // A rule that only an option beyond the cut refers to still gets its diagram.
    for (const node of drawnNodes(options.slice(shown.length))) if (isNamed(node)) this.anchorOf(node);
    return choice([...shown.map((option) => this.#one(option)), ...(rest > 0 ? [remark(`… ${rest} more`)] : [])]);
  }

  #repeat({ body, min, max }: NodeOf<'repeat'>): Track[] {
    const tracks = max === 0 ? [] : this.draw(body);
    if (tracks.length === 0) return [];
    const track = max === 1 ? sequence(tracks) : loop(sequence(tracks), countOf(min, max)[0]);
    return [min === 0 ? optional(track) : track];
  }

  /** Operands with their prefixes and postfixes, and the infix operators between. Level 1 binds tightest. */
  #expression({ operand, levels }: NodeOf<'precedence'>): Track[] {
    const operators = (...fixities: Level['fixity'][]): Track[] => {
      const rows = levels.flatMap(({ fixity, operator }, index) =>
        fixities.includes(fixity)
          ? sequence([remark(`level ${index + 1}, ${FIXITIES[fixity]}`), ...this.draw(operator)])
          : [],
      );
      return rows.length > 0 ? [choice(rows)] : [];
    };
    const repeated = (tracks: Track[]): Track[] => tracks.map((track) => optional(loop(track)));
    const unit = [...repeated(operators('prefix')), ...this.draw(operand), ...repeated(operators('postfix'))];
    const [infix] = operators('left', 'right', 'none');
    if (!infix) return unit;
    const reversible = levels.every(({ fixity, operator }) => fixity.endsWith('fix') || isReversible(operator));
    return reversible
      ? [loop(sequence(unit), infix)]
      : [...unit, optional(sequence([infix, remark('from the start again')]))];
  }
}

/** Whether it is an option that the library adds only so that recovery has a place to act. */
const isStray = (node: Node): boolean =>
  node.kind === 'seq' && node.parts.some((part) => part.kind === 'probe' && part.probe === 'stray');

const visibleOptions = ({ options }: NodeOf<'alt'>): Node[] => options.filter((option) => !isStray(option));

/** What a sequence is made of, seen through the references that the library makes. */
function sequenceOf(node: Node, inner = false): readonly Node[] {
  if (node.kind === 'rule' && !node.name) return sequenceOf(node.resolve());
  if (node.kind === 'alt' && visibleOptions(node).length === 1) return sequenceOf(visibleOptions(node)[0]);
  return node.kind === 'seq' && !inner ? node.parts.flatMap((part) => sequenceOf(part, true)) : [node];
}

/** Space at the edge of a box could not be seen, so such a text is quoted. */
const visible = (text: string): string => (text.trim() === text ? text : JSON.stringify(text));

function countOf(min: number, max: number): Track[] {
  if (max === Infinity) return min > 1 ? [remark(`${min} or more`)] : [];
  return [remark(min === max ? `${max} times` : min > 1 ? `${min} to ${max}` : `at most ${max}`)];
}

function conditionOf({ check }: NodeOf<'check'>): Track[] {
  if (check.type === 'where') return [remark('where …')];
  if (check.type !== 'range') return [];
  const { min, max } = check;
  return [remark(min === -Infinity ? `at most ${max}` : max === Infinity ? `at least ${min}` : `${min} to ${max}`)];
}

const isNamed = (node: Node): node is Rule => node.kind === 'rule' && node.name !== '';

/** The nodes that would be drawn for `roots`: it stops at named rules, and leaves space out. */
function drawnNodes(roots: readonly Node[]): Set<Node> {
  const seen = new Set(roots);
  for (const node of seen)
    if (!isNamed(node) && node.kind !== 'skip') for (const child of childrenOf(node)) seen.add(child);
  return seen;
}

/** Whether it is one box wide, and so reads the same on a loop's way back, which runs from right to left. */
function isReversible(node: Node): boolean {
  if (isNamed(node) || (node.kind === 'note' && node.note.type === 'word')) return true;
  const parts = childrenOf(node).filter((part) => !addsNoText(part));
  return (node.kind === 'alt' || parts.length <= 1) && parts.every(isReversible);
}

/** Whether a label names a single token, such as a number, whose inside would only be clutter. An opaque one says that it does. */
function isLexical({ body, note }: NodeOf<'note'>): boolean {
  const nodes = [...drawnNodes([body])];
  if (note.type === 'label' && note.opaque) return !nodes.some(isNamed);
  if (nodes.some((node) => isNamed(node) || node.kind === 'as' || node.kind === 'skip')) return false;
  return nodes.some((node) => node.kind === 'match' || (node.kind === 'str' && node.text.trim() === ''));
}
