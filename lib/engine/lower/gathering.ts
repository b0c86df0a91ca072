import { USES_PENDING } from '../../atoms/analysis/effects.js';
import { type Op, type OpOf, op } from '../ops.js';

/** Runs `body` with `Run.pending` set to `initial`, and restores the register afterwards. */
export function gathering(initial: OpOf<'scope'>['initial'], body: Op): Op {
  const scope = op({ type: 'scope', register: 'pending', initial, body });
  scope.effects &= ~USES_PENDING;
  return scope;
}
