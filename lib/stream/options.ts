// The options of `stream` and `records`, and the checks on them.
import type { Node } from '../atoms/node.js';
import { PARSE_OPTIONS, type ParseOptions } from '../pipeline/options.js';
import type { Parts } from '../pipeline/parts.js';
import { asFlag, asFunction, asLimit, refuse } from '../text/arguments.js';
import type { BadRecord, Signal } from './stream-types.js';

export const RECORDS_OPTIONS = /* @__PURE__ */ PARSE_OPTIONS.concat(
  'header',
  'onHeader',
  'skip',
  'separator',
  'footer',
  'frame',
  'onError',
  'resync',
  'maxRecordLength',
  'overlong',
);
export const STREAM_OPTIONS = /* @__PURE__ */ RECORDS_OPTIONS.concat('signal', 'awaitStages');

/** The options that `StreamOptions` documents, with nodes in place of atoms. */
export interface RecordSettings extends ParseOptions {
  header: Parts | undefined;
  skip: Node | undefined;
  separator: Node | undefined;
  footer: Node | undefined;
  frame: Node | undefined;
  resync: Node | undefined;
  onHeader?: ((header: unknown) => unknown) | undefined;
  onError?: ((record: BadRecord) => unknown) | undefined;
  maxRecordLength?: number | undefined;
  overlong?: 'throw' | 'report' | undefined;
  awaitStages?: boolean | undefined;
  signal?: Signal | undefined;
}

export function checkRecordOptions(settings: RecordSettings): RecordSettings {
  const { signal, overlong = 'throw' } = settings;
  if (overlong !== 'throw' && overlong !== 'report') refuse('the option overlong', '"throw" or "report"', overlong);
  asFlag(settings.awaitStages, 'the option awaitStages');
  asLimit(settings.maxRecordLength, 'the option maxRecordLength');
  for (const name of ['onError', 'onHeader'] as const) {
    if (settings[name] !== undefined) asFunction(settings[name], `the option ${name}`, '(value) => { ... }');
  }
  if (signal && !signal.addEventListener) refuse('the option signal', 'an AbortSignal', signal);
  return settings;
}
