// A small indented language with functions; samples/sample.lang shows it. Parsing a program runs it, and gives the
// lines that it printed.
//
// `parseWithRecovery` gives every syntax error. With it, `syntax` gives the AST with an `invalid` node for each,
// and the whole pipeline gives what was printed before the program reached one.
import { type Block, CoreProgram, Program } from './language/ast.js';
import { checkNames } from './language/check-names.js';
import { evaluate } from './language/evaluate.js';
import { languageGrammar } from './language/grammar.js';
import { desugar, foldConstants } from './language/simplify.js';
import { toAst } from './language/to-ast.js';

export { languageGrammar };

/** Text to a validated AST. */
export const syntax = languageGrammar.pipe(toAst).pipe(Program);

/** Text to a smaller language, with no `and`, `or` or `+=`. */
export const core = syntax.pipe(desugar).pipe(foldConstants).pipe(CoreProgram);

/** Text to a program whose names are all known. It runs nothing, so this is the pipeline for an editor. */
export const checked = core.pipe((statements): Block => ({ type: 'block', statements })).pipe(checkNames);

export default checked.pipe(evaluate);
