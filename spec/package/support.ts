import { run } from '../../scripts/pack.mjs';

export { root, run } from '../../scripts/pack.mjs';

/** Runs a module against the built package, and gives the JSON that it prints. */
export const runModule = (flags, source) =>
  JSON.parse(run(process.execPath, [...flags, '--input-type=module', '-e', source]));
