// The Results panel: one column for the tree, and one for each stage.
import type { StageResult } from '../protocol.js';
import { byId, element } from './dom.js';
import { renderValue } from './value.js';

/** In pixels, as panels.css has them. */
const CHARACTER_WIDTH = 7.25;
const COLUMN_PADDING = 38;
const NARROWEST_COLUMN = 230;

/** For each column, the nodes that the user has folded. */
const folded: Set<string>[] = [];

/** Shows the tree and each stage's result, side by side. Columns are kept, with their scrolling and folding. */
export function showResults(results: readonly StageResult[]): void {
  const panel = byId('results');
  while (panel.children.length > results.length) panel.lastElementChild?.remove();
  // A long pipeline starts with its middle folded, so that its result is in view.
  for (let stage = panel.children.length; stage < results.length; stage++) {
    panel.append(newColumn(stage > 1 && stage < results.length - 1));
  }
  // The panel itself has no width while another tab is open.
  const share = byId('output').clientWidth / Math.max(1, panel.querySelectorAll('.column:not(.folded)').length);
  const room = (Math.max(share, NARROWEST_COLUMN) - COLUMN_PADDING) / CHARACTER_WIDTH;
  results.forEach(({ title, value, hasErrors, isRepaired }, stage) => {
    const part = (name: string) => panel.children[stage].querySelector(name) as HTMLElement;
    part('.name').textContent = title;
    const state = isRepaired ? 'repaired' : hasErrors ? 'recovered' : '';
    part('.state').textContent = value ? state : hasErrors ? 'failed' : 'not reached';
    part('.state').classList.toggle('bad', hasErrors || (isRepaired && !!value));
    // The last good value stays, faded, so that the page does not jump at each half-typed word.
    part('.value').classList.toggle('stale', !value);
    folded[stage] ??= new Set();
    if (value) part('.value').replaceChildren(renderValue(value, room, folded[stage]));
  });
}

/** Fades every result, when the grammar has given no answer. */
export function fadeResults(): void {
  for (const value of document.querySelectorAll('.value')) value.classList.add('stale');
}

function newColumn(isFolded: boolean): HTMLElement {
  const heading = element('button', 'heading', element('span', 'name'), element('span', 'state'));
  const column = element('section', isFolded ? 'column folded' : 'column', heading, element('div', 'value'));
  heading.title = 'Fold or unfold this column';
  heading.ariaExpanded = String(!isFolded);
  heading.addEventListener('click', () => {
    heading.ariaExpanded = String(!column.classList.toggle('folded'));
  });
  return column;
}
