// Protocol Buffers files in the proto3 syntax; samples/sample.proto shows one. Each declaration keeps its comments.
//
// To resolve the types of imports, give them as the context: `{ files: new Map([[path, syntax.parse(text)]]) }`.
// If one is missing, an unknown type is only a warning.
import { File } from './proto/ast.js';
import { findMistakes } from './proto/find-mistakes.js';
import { protoGrammar } from './proto/grammar.js';
import { resolveNames } from './proto/resolve-names.js';
import { toAst } from './proto/to-ast.js';

export { protoGrammar };

/** Text to a validated AST. */
export const syntax = protoGrammar.pipe(toAst).pipe(File);

// Names come before the schema, so that an editor still has them while the schema refuses a number.
export default protoGrammar.pipe(toAst).pipe(resolveNames).pipe(File).pipe(findMistakes);
