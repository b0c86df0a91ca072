// Renders a value as an outline that folds.
import type { ValueView } from '../protocol.js';
import { element } from './dom.js';

/** What a level of indentation takes, in characters. */
const INDENT = 1.5;
/** A longer line is hard to read, however wide the column. */
const LONGEST_LINE = 60;
/** A line this short is not worth spreading, however deep it lies. */
const SHORTEST_LINE = 20;

/**
 * A value as an outline that folds, in a notation close to JavaScript's. What fits in `room` is one line.
 * @param folded the paths of the nodes that the user has folded, which it keeps up to date
 */
export function renderValue(view: ValueView, room: number, folded: Set<string>, path = ''): HTMLElement {
  if (
    !view.children ||
    view.children.length + (view.more ?? 0) === 0 ||
    lengthOf(view) <= Math.min(room, LONGEST_LINE)
  ) {
    return placed(element('div', 'row', ...inline(view)), view);
  }
  const size = view.children.length + (view.more ?? 0);
  const shape = view.kind === 'list' ? `[${size.toLocaleString('en')} item${size === 1 ? '' : 's'}]` : '{…}';
  const summary = element('summary', 'row', ...keyOf(view), element('span', 'shape', `${view.text} ${shape}`.trim()));
  const children = element(
    'div',
    'children',
    ...view.children.map((child, index) =>
      renderValue(child, Math.max(room - INDENT, SHORTEST_LINE), folded, `${path}\n${child.key ?? index}`),
    ),
  );
  if (view.more) children.append(element('div', 'row more', `${view.more.toLocaleString('en')} more not shown`));
  const details = element('details', '', summary, children);
  details.open = !folded.has(path);
  summary.addEventListener('click', () => (details.open ? folded.add(path) : folded.delete(path)));
  return placed(details, view);
}

function inline(view: ValueView): (Node | string)[] {
  if (!view.children) return [...keyOf(view), element('span', view.kind, view.text)];
  const gap = view.kind === 'record' && view.children.length > 0 ? ' ' : '';
  const [open, close] = view.kind === 'list' ? '[]' : '{}';
  const children = view.children.flatMap((child, index) => [
    index ? ', ' : '',
    placed(element('span', '', ...inline(child)), child),
  ]);
  return [...keyOf(view), view.text && `${view.text} `, open + gap, ...children, gap + close];
}

function keyOf({ key }: ValueView): (Node | string)[] {
  return key === undefined ? [] : [element('span', 'key', key || '""'), ': '];
}

function lengthOf({ key, text, children, more }: ValueView): number {
  if (more) return Infinity;
  const own = (key === undefined ? 0 : key.length + 2) + text.length;
  return children?.reduce((sum, child) => (sum > LONGEST_LINE ? sum : sum + lengthOf(child) + 2), own + 2) ?? own;
}

function placed(made: HTMLElement, { range }: ValueView): HTMLElement {
  if (range) made.dataset.range = range.join('-');
  return made;
}
