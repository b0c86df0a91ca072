// Grammars in a notation: read from a file or from the playground's editor, and never run as code.
import { readFileSync } from 'node:fs';
import { foreignFileOf, notRead } from '../../notation/foreign.js';
import { load } from '../../notation/load.js';
import { type NotationName, notationOf } from '../../notation/notations.js';
import { decode } from '../../text/decode.js';
import { describeThrown, systemReason, UsageError } from '../failure.js';
import { type Flags, NOTATION_FLAGS } from '../flags.js';
import type { GrammarModule } from './grammar-module.js';
import type { Loaded } from './select.js';

/** A grammar's text, with the options to read it by. */
export interface Draft extends Pick<Flags, (typeof NOTATION_FLAGS)[number]> {
  text: string;
  notation: NotationName;
}

/** A text with those of the flags that say how to read it. */
export const draftOf = (text: string, notation: NotationName, flags: Flags): Draft => ({
  ...Object.fromEntries(NOTATION_FLAGS.map((flag) => [flag, flags[flag]])),
  text,
  notation,
});

/** The file at `path` with the flags that apply to it, or `undefined` if nothing says that it is in a notation. */
export function readDraft(path: string, flags: Flags): Draft | undefined {
  const notation = flags.notation ?? notationOf(path);
  const foreign = notation ? undefined : foreignFileOf(path);
  if (foreign) throw new UsageError(`cannot load ${path}: it is ${notRead(foreign)}`);
  if (!notation) return undefined;
  if (flags.dialect && notation !== 'ebnf') throw new UsageError('--dialect needs a grammar in EBNF');
  if (flags.utf8 && notation !== 'abnf') throw new UsageError('--utf8 needs a grammar in ABNF');
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (thrown) {
    throw new UsageError(`cannot load ${path}: ${systemReason(thrown)}`);
  }
  try {
    return draftOf(decode(bytes, undefined, path).replace(/^\ufeff/, ''), notation, flags);
  } catch (thrown) {
    // The library's advice is to name the encoding, but --encoding is about the input.
    const [problem] = describeThrown(thrown)
      .replace(/^\w+: /, '')
      .split(/[;\n]/);
    throw new UsageError(`cannot load ${problem}; a grammar must be text in UTF-8 or UTF-16`);
  }
}

/** The library's options for a draft. `source` names it in messages. */
export function optionsOf(draft: Draft, source: string) {
  const { notation, dialect, root, nodes, keep, skipSpace, tokens, ignoreCase, ignorePredicates } = draft;
  return {
    ...(notation === 'ebnf' && { dialect }),
    ...(notation === 'abnf' && { utf8: draft.utf8 }),
    root,
    nodes,
    keep,
    skip: skipSpace ? /\s/ : undefined,
    tokens: typeof tokens === 'string' ? new RegExp(tokens, 'u') : tokens,
    ignoreCase,
    predicates: ignorePredicates ? ('ignore' as const) : undefined,
    source,
  };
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
