export type { Comment, Comments } from '../places/comments.js';
export { commentsOf, spanOf } from '../places/stamps.js';
export type {
  EnterContext,
  HandlerContext,
  Removed,
  RewriteContext,
  StageContext,
  StageFunction,
  Warning,
} from '../transform/contexts.js';
export type { InputError, ParseOptions, PrefixOptions } from './options.js';
