import type { Node } from '../atoms/node.js';
import { isBranded, PARSER } from '../text/brands.js';
import type { SingleStage } from './stages.js';

/** What an atom or a pipeline is made of. An atom has no stages. */
export interface Parts {
  readonly node: Node;
  readonly stages: readonly SingleStage[];
}

/** Whether `value` is an atom or a pipeline, from this or another loaded copy of the package. */
export function isRunner(value: unknown): value is Parts {
  return isBranded(value, PARSER);
}
