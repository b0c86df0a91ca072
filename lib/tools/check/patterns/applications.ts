// Lists the transforms that directly follow a part of a grammar: that of the whole, and those of pipelines used as atoms.
import type { Facts } from '../../../atoms/analysis/facts.js';
import type { SingleStage } from '../../../pipeline/stages.js';
import { isTransform, type RuleSet } from '../../../transform/rules.js';

export interface Application {
  /** The node whose value the transform is given. */
  readonly root: Facts;
  /** The pipeline that the transform belongs to, if that is used as an atom. */
  readonly piped: Facts | undefined;
  readonly transform: RuleSet;
  readonly later: readonly SingleStage[];
}

export const stagesOf = ({ node }: Facts): readonly SingleStage[] =>
  node.kind === 'piped' ? (node.stages as readonly SingleStage[]) : [];

/** @param valued the nodes whose values go into the tree */
export function applicationsOf(root: Facts, stages: readonly SingleStage[], valued: ReadonlySet<Facts>): Application[] {
  const application = (
    part: Facts,
    piped: Facts | undefined,
    [transform, ...later]: readonly SingleStage[],
  ): Application[] => (isTransform(transform) ? [{ root: part, piped, transform, later }] : []);
  return [
    ...[...valued].flatMap((facts) => application(facts.children[0], facts, stagesOf(facts))),
    ...application(root, undefined, stages),
  ];
}
