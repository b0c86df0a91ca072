// Links the nodes of a panel with the input that they came from.
import type { Offsets } from '../protocol.js';
import type { Editor } from './editor.js';

/** A faded value came from an earlier text, so its ranges mean nothing now. */
const live = (attribute: string): string => `[${attribute}]:not(.stale *)`;

/** Marks the source of the node in `panel` that is pointed at, and the other nodes from that text. A click scrolls there. */
export function followPointer(panel: HTMLElement, editor: Editor): void {
  let marked: Element[] = [];

  function point(range: Offsets | undefined): void {
    for (const each of marked) each.classList.remove('pointed');
    const alike = live(`data-range="${range?.join('-')}"`);
    marked = [...panel.querySelectorAll(alike)].filter((each) => !each.parentElement?.closest(alike));
    for (const each of marked) each.classList.add('pointed');
    editor.highlight(range);
  }

  for (const type of ['mouseover', 'focusin']) panel.addEventListener(type, (event) => point(sourceOf(event)));
  for (const type of ['mouseleave', 'focusout']) panel.addEventListener(type, () => point(undefined));
  panel.addEventListener('click', (event) => {
    const range = sourceOf(event);
    if (range) editor.reveal(range);
  });
}

function sourceOf({ target }: Event): Offsets | undefined {
  const node = (target as Element).closest<HTMLElement>(live('data-range'));
  return node?.dataset.range?.split('-').map(Number) as Offsets | undefined;
}
