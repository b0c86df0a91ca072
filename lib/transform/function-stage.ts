export type { StageFunction } from './contexts.js';
