// Runs the stages of the pipelines that stand as atoms, innermost first and left to right. Each result then replaces
// its range of the tape, so that the pipeline around it builds as if from one finished value.
import { code, ENTRY, JOIN, KIND, LIST, MARK, PIPED, RECOVERED, SHIFT, TEXT_RECORD } from '../engine/tape.js';
import { BUILT } from '../engine/values/builder.js';
import type { Product } from '../places/product.js';
import { combineReports, TransformError } from '../text/errors.js';
import type { Steps } from '../transform/session.js';
import type { Assembly, Building } from './assembly.js';
import { inputError } from './options.js';

/** @param assemblyOf gives the assembly of the pipeline with a number */
export function* runPipedAtoms(building: Building, assemblyOf: (pipeline: number) => Assembly): Steps<void> {
  const { session, nodes, built } = building;
  const { tape, first, top } = nodes.entries;
  const results = new Map<number, Product>();
  nodes.piped = results;
  const marks: number[] = [];
  let failure: unknown;
  /** The open marks under which a pipeline has failed. */
  const spoilt = new Set<number | undefined>();
  /** Reports wait until every pipeline has run, so that one parse gives them all. */
  const reports: TransformError[] = [];
  for (let at = first; at < top; at += ENTRY) {
    const kind = tape[at] & KIND;
    if (kind === MARK) marks.push(at);
    if (kind !== LIST && kind !== JOIN && kind !== PIPED) continue;
    const mark = marks.pop() as number;
    let failed = spoilt.has(mark);
    if (kind === PIPED && !failed) {
      try {
        const product = yield* assemblyOf(tape[at] >> SHIFT).run(building, mark + ENTRY, at, true);
        results.set(at, product);
        tape.set([BUILT, built.push(product.value) - 1, at], mark);
      } catch (error) {
        failed = true;
        failure = error;
        if (session.recovery) session.recovery.placed.push(inputError(error));
        else if (error === session.reported) reports.push(error as TransformError);
        else throw reports.length > 0 && error instanceof TransformError ? combineReports([...reports, error]) : error;
      }
    }
    // A pipeline fails with its parts. Under recovery a list holds the failure, as one item among good ones.
    if (!failed || (kind !== PIPED && session.recovery)) continue;
    spoilt.add(marks.at(-1));
    if (!session.recovery) continue;
    nodes.index();
    tape.set([BUILT, -1, at - ENTRY], mark);
    tape[at] = code(TEXT_RECORD, nodes.tables.layout([RECOVERED]).id);
  }
  if (reports.length > 0) throw combineReports(reports);
  if (failure && session.recovery?.keepsType) throw failure;
}
