// `print`: from a tree back to text. The text is always parsed before it is returned, so it cannot stand for another tree.
import type { Node } from '../../atoms/node.js';
import type { Parser } from '../../dsl/parser.js';
import { programOf } from '../../engine/program.js';
import { checked, PARSE_OPTIONS } from '../../pipeline/options.js';
import { outlineOf } from '../../syntax/outline.js';
import { asOptions, asString } from '../../text/arguments.js';
import { GrammarError, LimitError, SprigError } from '../../text/errors.js';
import { Source } from '../../text/source.js';
import { partsOf } from '../parts-of.js';
import type { Choices } from './choice-points.js';
import { firstDifference } from './compare.js';
import { GrammarIndex } from './grammar-index.js';
import { Original } from './original.js';
import { PrintError } from './print-error.js';
import { type Fault, repair } from './repair.js';
import { Reviser } from './reviser.js';
import { TemplateFinder } from './template-finder.js';
import { TreeWriter } from './tree-writer.js';

/** The options of `print`. */
export interface PrintOptions {
  /** The text that the tree was parsed from. Its comments, spelling and layout are kept wherever the tree is unchanged. */
  original?: string | undefined;
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
  /** How deeply recursive rules may nest in the printed text, as for `parse`. */
  maxDepth?: number | undefined;
}

const indexes = /* @__PURE__ */ new WeakMap<Node, GrammarIndex>();

/** An index holds the verdicts of `where` functions, so one that was made under a context is not kept. */
function indexFor(node: Node, context: unknown): GrammarIndex {
  const kept = context === undefined ? indexes.get(node) : undefined;
  const index = kept ?? new GrammarIndex(programOf(node).analysis, context);
  if (context === undefined) indexes.set(node, index);
  return index;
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
  const grammar = indexFor(node, settings.context);
  const templates = new TemplateFinder(grammar);
  let kept: Original | undefined;
  if (original !== undefined) {
    const before = grammar.parser.parse(asString(original, "print's original"), { ...settings, spans: true });
    if (!firstDifference(tree, before)) return original;
    const outline = outlineOf(programOf(node), new Source(original), settings);
    kept = outline && new Original(outline, before, grammar);
  }

  if (programOf(node).analysis.all.some((facts) => facts.node.kind === 'item' && facts.node.ruleNode)) {
    throw new GrammarError("cannot print the tree: it comes from nodes, which hold their text. Use a document's edit");
  }

  function faultOf(text: string): Fault | undefined {
    let parsed: unknown;
    try {
      parsed = grammar.parser.parse(text, settings);
    } catch (error) {
      if (!(error instanceof SprigError) || error instanceof LimitError) throw error;
      return error.offset ?? 0;
    }
    return firstDifference(tree, parsed);
  }

  function writer(isLastResort: boolean): (choices?: Choices) => string | Error {
    const reviser = kept && new Reviser(templates, kept, tree, isLastResort);
    return (choices) => new TreeWriter(templates, reviser, choices).write(tree);
  }

  const write = writer(false);
  const quick = write();
  if (typeof quick === 'string' && faultOf(quick) === undefined) return quick;
  templates.distrust();
  const careful = write();
  if (typeof careful !== 'string') throw careful;
  if (careful !== quick && faultOf(careful) === undefined) return careful;
  try {
    return repair(write, faultOf);
  } catch (error) {
    if (!kept || !(error instanceof PrintError)) throw error;
    // The original's layout, such as a line break within brackets, may mislead at more places than the search can mend.
    return repair(writer(true), faultOf);
  }
}
