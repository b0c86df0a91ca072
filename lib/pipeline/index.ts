export { commentsOf, spanOf } from '../places/stamps.js';
export type { Comment, Comments } from '../syntax/comments-around.js';
export type {
  EnterContext,
  HandlerContext,
  Removed,
  Replaced,
  RewriteContext,
  StageContext,
  StageFunction,
  Warning,
} from '../transform/contexts.js';
export type { Declaration, DeclareOptions } from '../transform/declaration.js';
export type { InputError, ParseOptions, PrefixOptions } from './options.js';
