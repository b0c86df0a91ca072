import type { Facts } from '../../atoms/analysis/facts.js';
import type { RuleSet } from '../../transform/rules.js';
import { type Contents, mayFit, rulesFor } from './fitting.js';
import type { Shape } from './shape.js';
import type { Shapes } from './shapes.js';

/** Every shape that a node of the tree may have, outermost first. */
export function shapesInTree(shapes: Shapes, root: Facts): Set<Shape> {
  const found = new Set(shapes.of(root));
  const opened = new Set<Facts | undefined>();
  for (const shape of found) {
    if (shape.kind === 'list') for (const item of shape.items) found.add(item);
    if (shape.kind !== 'record') continue;
    for (const field of shape.fields) {
      if (!opened.has(field.source)) for (const value of shapes.valuesOf(field)) found.add(value);
      opened.add(field.source);
    }
  }
  return found;
}

/** The contents of a grammar's shapes. A record counts as rewritten if a rule has its keys, and a list may be empty. */
export function contentsOf(shapes: Shapes, transform: RuleSet): Contents {
  const known = new Map<Shape, boolean>();
  const contents: Contents = {
    valuesOf: (field) => shapes.valuesOf(field),
    mayAllFit: () => true,
    mayBeFinished(shape) {
      if (!known.has(shape)) {
        // A list that holds itself is given the benefit of the doubt.
        known.set(shape, true);
        const fits = rulesFor(transform, shape).some(
          ({ pattern }) => shape.kind === 'record' || mayFit(pattern, shape, contents),
        );
        known.set(shape, fits);
      }
      return known.get(shape) as boolean;
    },
  };
  return contents;
}
