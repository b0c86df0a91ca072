// `print`: from a tree back to text. The text is always parsed before it is returned, so it cannot stand for another tree.
import type { Node } from '../../atoms/node.js';
import type { Parser } from '../../dsl/parser.js';
import { Runner } from '../../dsl/runner.js';
import { programOf } from '../../engine/program.js';
import { checked, PARSE_OPTIONS } from '../../pipeline/options.js';
import { asOptions, asString } from '../../text/arguments.js';
import { LimitError, SprigError } from '../../text/errors.js';
import { partsOf } from '../parts-of.js';
import { Catalogue } from './catalogue.js';
import type { Choices } from './choices.js';
import { firstDifference } from './compare.js';
import { Editor } from './editor.js';
import { Original } from './original.js';
import { Reader } from './reader.js';
import { type Fault, repair } from './repair.js';
import { Templates } from './templates.js';
import { Writer } from './writer.js';

/** The options of `print`. */
export interface PrintOptions {
  /** The text that the tree was parsed from. Its comments, spelling and layout are kept wherever the tree is unchanged. */
  original?: string | undefined;
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
  /** How deeply recursive rules may nest in the printed text, as for `parse`. */
  maxDepth?: number | undefined;
}

const known = /* @__PURE__ */ new WeakMap<Node, { catalogue: Catalogue; grammar: Runner }>();

/** A catalogue holds the verdicts of `where` functions, so one that was made under a context is not kept. */
function prepared(node: Node, context: unknown): { catalogue: Catalogue; grammar: Runner } {
  const kept = context === undefined ? known.get(node) : undefined;
  const parts = kept ?? {
    catalogue: new Catalogue(programOf(node).analysis, new Reader(context)),
    grammar: new Runner(node),
  };
  if (context === undefined) known.set(node, parts);
  return parts;
}

/**
 * Gives a text that the grammar parses to `tree`. A pipeline prints by its grammar, so `tree` is what its first stage
 * would get. Throws a `PrintError` with the path of a value that does not fit, and a `GrammarError` for a part of the
 * grammar that cannot be run backwards.
 *
 * @example
 * print(seq(integer().as('width'), 'x', integer().as('height')), { width: '4', height: '3' }); // '4x3'
 */
export function print(parser: Parser<unknown>, tree: unknown, options?: PrintOptions): string {
  const { node } = partsOf(parser, 'print');
  const { original, ...settings } = asOptions(options, 'print', ['original', 'context', 'maxDepth']) as PrintOptions;
  if (settings.maxDepth !== undefined) checked(settings, 'print', PARSE_OPTIONS);
  const { catalogue, grammar } = prepared(node, settings.context);
  const templates = new Templates(catalogue);
  let editor: Editor | undefined;
  if (original !== undefined) {
    const before = grammar.parse(asString(original, "print's original"), { ...settings, spans: true });
    editor = new Editor(templates, new Original(original, before, catalogue));
    if (editor.comparer.equal(tree, before)) return original;
  }

  function faultOf(text: string): Fault | undefined {
    let parsed: unknown;
    try {
      parsed = grammar.parse(text, settings);
    } catch (error) {
      if (!(error instanceof SprigError) || error instanceof LimitError) throw error;
      return error.offset ?? 0;
    }
    return firstDifference(tree, parsed);
  }

  const write = (choices?: Choices): string | Error => new Writer(templates, editor, choices).write(tree);
  const quick = write();
  if (typeof quick === 'string' && faultOf(quick) === undefined) return quick;
  templates.distrust();
  const careful = write();
  if (typeof careful !== 'string') throw careful;
  return careful !== quick && faultOf(careful) === undefined ? careful : repair(write, faultOf);
}
