import type { Engine } from './choose-engine.js';

/** The options of a parse that matching depends on. */
export interface Settings {
  engine?: Engine | undefined;
  maxDepth?: number | undefined;
  maxSearchMemory?: number | undefined;
  context?: unknown;
}
