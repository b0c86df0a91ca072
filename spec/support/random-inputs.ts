// Short texts that mostly follow a grammar.
import { patternOf } from '../../lib/atoms/regexp-analysis.js';

const ALPHABET = ['a', 'a', 'b', 'b', 'A', '1', ',', ' ', '\n', 'é', 'É', '😀'];

function sampleOfTerm(dice, pattern, term) {
  if (term.type === 'char') {
    const set = pattern.setOf(term.source);
    return dice.pick([...ALPHABET, ...'"-'].filter((letter) => set.has(letter.codePointAt(0)))) ?? '';
  }
  if (term.type === 'seq') return term.terms.map((part) => sampleOfTerm(dice, pattern, part)).join('');
  if (term.type === 'alt') return sampleOfTerm(dice, pattern, dice.pick(term.terms));
  const count = term.type === 'repeat' ? Math.min(term.min + dice.below(2), term.max) : Number(term.type === 'group');
  return dice.times(count, () => sampleOfTerm(dice, pattern, term.term)).join('');
}

/** `state` holds what has been captured, and the indentation of the innermost block. */
function sample(dice, node, depth, state) {
  const of = (part) => sample(dice, part, depth + 1, state);
  if (depth > 18) return '';
  switch (node.kind) {
    case 'str':
      return node.text;
    case 'match':
      return sampleOfTerm(dice, patternOf(node), patternOf(node).term);
    case 'seq':
      return node.parts.map(of).join('');
    case 'anyOrder':
      return (dice.below(2) ? node.parts : node.parts.toReversed()).map(of).join('');
    case 'alt':
      return node.options.length > 0 ? of(dice.pick(node.options)) : '';
    case 'repeat':
      return dice.times(Math.min(node.min + dice.below(3), node.max), () => of(node.body)).join('');
    case 'maybe':
      return dice.below(2) ? of(node.body) : '';
    case 'rule':
      return of(node.resolve());
    case 'nested':
      return of(node.inner);
    case 'skip':
      // A block's probes write its line breaks. Only a lexer's own space has comments to draw.
      if (node.body.kind !== 'repeat') return '';
      return dice.below(4) ? dice.pick(['', '', ' ', ' ', ' ', '\n']) : sample(dice, node.body, 8, state);
    case 'note':
      return of(node.body) + (node.note.style === 'line' && dice.below(2) ? '\n' : '');
    case 'scope': {
      const { indent } = state;
      const text = of(node.body);
      state.indent = indent;
      return text;
    }
    case 'probe':
      if (node.probe === 'indent')
        state.indent = state.indent === undefined ? dice.pick(['', ' ']) : `${state.indent} `;
      if (node.probe === 'indent' && node.inline && dice.below(2)) return '';
      return ['indent', 'aligned', 'afterLineBreak'].includes(node.probe) ? `\n${state.indent ?? ''}` : '';
    case 'capture':
      state.captured = of(node.body);
      return state.captured;
    case 'backref':
      return state.captured ?? node.default ?? '';
    case 'dynamic':
      return dice.pick(ALPHABET);
    default:
      return node.body && node.kind !== 'look' ? of(node.body) : '';
  }
}

/** Inputs that follow the grammar, some with one character changed. */
export function inputsFor(dice, parser, count) {
  return dice.times(count, () => {
    const letters = [...sample(dice, parser.node, 0, {})].slice(0, 24);
    if (dice.below(3) === 0)
      letters.splice(dice.below(letters.length + 1), dice.below(2), dice.pick(['', ...ALPHABET]));
    return letters.join('');
  });
}
