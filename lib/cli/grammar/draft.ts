// Grammars in a notation: read from a file or from the playground's editor, and never run as code.
import { readFileSync } from 'node:fs';
import { load } from '../../notation/load.js';
import { type NotationName, notationOf } from '../../notation/notations.js';
import { decode } from '../../text/decode.js';
import { describeThrown, systemReason, UsageError } from '../failure.js';
import type { Flags } from '../flags.js';
import type { GrammarModule } from './load-grammar.js';
import type { Loaded } from './select.js';

/** A grammar's text, with the options to read it by. */
export interface Draft extends Pick<Flags, 'root' | 'keep' | 'ignorePredicates'> {
  text: string;
  notation: NotationName;
}

/** The file at `path` with the flags that apply to it, or `undefined` if its name is not that of a notation file. */
export function readDraft(path: string, { root, keep, ignorePredicates }: Flags): Draft | undefined {
  const notation = notationOf(path);
  if (!notation) return undefined;
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (thrown) {
    throw new UsageError(`cannot load ${path}: ${systemReason(thrown)}`);
  }
  try {
    return { text: decode(bytes, undefined, path).replace(/^\ufeff/, ''), notation, root, keep, ignorePredicates };
  } catch (thrown) {
    // The library's advice is to name the encoding, but --encoding is about the input.
    const [problem] = describeThrown(thrown)
      .replace(/^\w+: /, '')
      .split(/[;\n]/);
    throw new UsageError(`cannot load ${problem}; a grammar must be text in UTF-8 or UTF-16`);
  }
}

/** The library's options for a draft. `source` names it in messages. */
export function optionsOf({ root, keep, ignorePredicates }: Draft, source: string) {
  return { root, keep, source, predicates: ignorePredicates ? ('ignore' as const) : undefined };
}

/** A draft as a module whose default export is the grammar, and which exports each rule under its name. */
export function moduleOfDraft(draft: Draft, path: string): GrammarModule {
  const grammar = load(draft.text, draft.notation, optionsOf(draft, path)) as unknown as Required<Loaded>;
  return {
    path,
    exports: new Map([...Object.entries(grammar.rules), ['default', grammar]]),
    context: async () => undefined,
  };
}
