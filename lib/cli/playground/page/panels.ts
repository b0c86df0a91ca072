// Fills the parts of the page around the results: the status, the problems, the trace, the diagram and the findings.
import type { Problem, Reply, TraceRow } from '../protocol.js';
import { byId, element } from './dom.js';
import type { Editor } from './editor.js';

export function showStatus(text: string, tone: 'good' | 'warning' | 'bad' | 'quiet'): void {
  const status = byId('status');
  status.textContent = text;
  status.dataset.tone = tone;
}

/** Shows why the grammar gave no answer, or takes that away. */
export function showFailure(failure: string | undefined): void {
  byId('failure').hidden = failure === undefined;
  byId('failure').textContent = failure ?? '';
}

/** Tells of something that has happened, until it is closed or its action is taken. */
export function showNotice(text: string, action?: [label: string, act: () => void]): void {
  const notice = byId('notice');
  const button = (label: string, act?: () => void): HTMLElement => {
    const made = element('button', 'control', label);
    made.addEventListener('click', () => {
      notice.hidden = true;
      act?.();
    });
    return made;
  };
  notice.replaceChildren(element('span', '', text), ...(action ? [button(...action)] : []), button('Close'));
  notice.hidden = false;
}

/** Underlines the problems in `editor`, and lists them in `list`. `omitted` counts further ones. */
export function showProblems(list: HTMLElement, editor: Editor, problems: readonly Problem[], omitted = 0): void {
  editor.underline(problems);
  const items = problems.map(({ severity, kind, message, range }) => {
    const place = element('span', 'place', range ? `${kind} at ${editor.placeOf(range[0])}` : kind);
    const button = element('button', '', place, element('span', 'message', message));
    if (range) button.addEventListener('click', () => editor.moveTo(range));
    return element('li', severity, button);
  });
  if (omitted > 0) items.push(element('li', 'more', `${omitted.toLocaleString('en')} more not shown`));
  list.replaceChildren(...items);
}

/** Sums up a run that gave these problems, and `omitted` more. */
export function showOutcome(problems: readonly Problem[], omitted: number): void {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const parts = [errors > 0 ? count(errors, 'error') : 'Parsed'];
  if (warnings > 0) parts.push(count(warnings, 'warning'));
  if (omitted > 0) parts.push('and more');
  showStatus(parts.join(', '), errors > 0 ? 'bad' : warnings > 0 ? 'warning' : 'good');
}

/** Shows the diagram that the server has just drawn, or why it could not. */
export function showDiagram({ failure }: Reply<'diagram'>): void {
  byId('diagram').hidden = failure !== undefined;
  byId('no-diagram').textContent = failure ?? '';
  // Setting `src` would add a step to the browser's history for each key.
  if (failure === undefined) byId<HTMLIFrameElement>('diagram').contentWindow?.location.replace('/diagram');
}

export function showFindings(reply: Reply<'check'>): void {
  const findings = reply.failure === undefined ? reply.answer : [];
  byId('count').hidden = findings.length === 0;
  byId('count').textContent = String(findings.length);
  const cards = findings.map(({ severity, code, rule, message, example, otherExample }) => {
    const title = element('h3', '', element('span', 'severity', severity), ' ', code, rule ? ` in ${rule}` : '');
    const card = element('article', severity, title, element('p', '', message));
    // The message of a finding with two examples shows them both.
    if (example !== undefined && otherExample === undefined)
      card.append(element('p', '', 'For example: ', element('code', '', JSON.stringify(example))));
    return card;
  });
  const none = element('p', 'empty', reply.failure ?? 'No findings.');
  byId('findings').replaceChildren(...(cards.length > 0 ? cards : [none]));
}

export function showTrace(reply: Reply<'trace'>): void {
  if (reply.failure !== undefined) return void byId('trace').replaceChildren(element('p', 'empty', reply.failure));
  byId('trace').replaceChildren(...reply.answer.map(traceRow));
}

function traceRow(row: TraceRow): HTMLElement {
  if ('omitted' in row) return element('div', 'row more', `${row.omitted.toLocaleString('en')} attempts not shown`);
  const { kind, name, text, depth, place, range } = row;
  const mark = text === null ? element('span', 'missed', '✗') : element('span', 'string', '✓');
  const quoted = text === null ? '' : JSON.stringify(text);
  // A literal's name is its text already.
  const matched = element('span', 'string', quoted === name ? '' : quoted);
  const line = element('div', 'row', mark, ' ', element('span', kind, name), ` ${place} `, matched);
  line.style.setProperty('--depth', String(depth));
  line.dataset.range = range.join('-');
  return line;
}

/** Wires up the tabs, and gives a way to ask which panel is open. */
export function setUpTabs(onSelect: () => void): () => string {
  const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute('aria-controls') ?? '';
  let open = tabs[0];
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => {
      open = tab;
      for (const each of tabs) {
        each.ariaSelected = String(each === tab);
        byId(panelOf(each)).hidden = each !== tab;
      }
      onSelect();
    });
    tab.addEventListener('keydown', ({ key }) => {
      const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
      if (step === 0) return;
      const next = tabs[(index + step + tabs.length) % tabs.length];
      next.focus();
      next.click();
    });
  });
  return () => panelOf(open);
}
