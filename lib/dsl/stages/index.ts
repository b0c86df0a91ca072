export type { RewriteOutput } from './ast/outcome.js';
export { each, node, nodes, optional, rest, sequence, simple, subtree, text } from './binders.js';
export type { Checked, CheckedContext, CheckedTransform } from './checked/checked-transform.js';
export type { Binder, Optional, Pattern, Rest, TheNode } from './patterns.js';
export { type Rewrite, rewrite } from './rewrite.js';
export type { Guarded, Rewritten } from './rewritten.js';
export type { Chain, CheckedOutput, Handler, StageOutput, Transform, TransformOptions } from './stages.js';
export { transform } from './transform.js';
