export { asNode } from './notation/as-node.js';
export { fromAbnf, fromEbnf, fromPeg, type NotationOptions, type TextGrammar } from './notation/from.js';
