export { spanOf } from '../text/spans.js';
export type { HandlerContext, StageContext } from '../transform/contexts.js';
export type { StageFunction } from '../transform/function-stage.js';
export type { InputError, ParseOptions, PrefixOptions } from './options.js';
