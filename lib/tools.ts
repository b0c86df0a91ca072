// The entry `sprig-peg/tools`.
export type { OwnComments, ParsedDocument } from './document/document.js';
export { EditError } from './document/edit/edit-error.js';
export type { At, Editable } from './document/edit/types.js';
export { type DocumentOptions, parseDocument, parseDocumentAsync } from './document/parse-document.js';
export type { SyntaxNode, SyntaxToken } from './syntax/tree.js';
export { type CheckOptions, check, type Finding } from './tools/check/check.js';
export { type CompleteOptions, type Completion, complete } from './tools/complete.js';
export { diagram } from './tools/diagram/diagram.js';
export { type FinishOptions, finish } from './tools/finish/finish.js';
export { type GenerateOptions, generate } from './tools/generate/generate.js';
export { type ModuleOptions, toModule } from './tools/module/to-module.js';
export { type PrintOptions, print } from './tools/print/print.js';
export { PrintError } from './tools/print/print-error.js';
export { type Highlight, type TokensOptions, tokens } from './tools/tokens/highlights.js';
export { trace } from './tools/trace/trace.js';
export type { Trace, TraceAttempt, TraceOptions } from './tools/trace/trace-types.js';
