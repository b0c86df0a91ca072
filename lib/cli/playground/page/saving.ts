// Keeps what has been typed, and brings it back when the page is opened again.
import type { PageStart, Saved, Typed } from '../protocol.js';
import { byId } from './dom.js';

/** Both last as long as the tab: the name of its latest file, and what the server could not be given. */
const LATEST = 'latest';
const UNSAVED = 'unsaved';

export async function fetchSaved({ key }: PageStart): Promise<Saved | undefined> {
  const unsaved = sessionStorage.getItem(`${key} ${UNSAVED}`);
  if (unsaved) return JSON.parse(unsaved);
  const response = await fetch(`saved?name=${sessionStorage.getItem(`${key} ${LATEST}`) ?? ''}`);
  return (await response.json()) ?? undefined;
}

/**
 * What to show: what was typed, but for each part that the command now gives otherwise than it did then.
 * `isReplaced` tells whether that takes the place of something typed.
 */
export function merged(start: PageStart, saved: Saved | undefined): { typed: Typed; isReplaced: boolean } {
  if (!saved) return { typed: start, isReplaced: false };
  const { typed, given } = saved;
  const isNew = (part: keyof Saved['given']): boolean =>
    start.given[part] !== undefined && start.given[part] !== given[part];
  const text = isNew('input') ? start.text : typed.text;
  const own = typed.draft ?? start.draft;
  const draft = start.draft &&
    own && {
      ...(isNew('options') ? { ...start.draft, notation: own.notation } : own),
      ...(isNew('grammar') ? { text: start.draft.text, notation: start.draft.notation } : { text: own.text }),
    };
  const lostGrammar = draft?.text !== own?.text && own?.text !== given.grammar;
  return {
    typed: { text, draft, rule: isNew('rule') ? start.rule : typed.rule },
    isReplaced: lostGrammar || text !== typed.text,
  };
}

/** Sends each change to the server, one at a time, and holds on to it until the server has it. */
export class Saver {
  #name = '';
  #unsaved: Saved | undefined;
  #sending: Promise<void> | undefined;

  constructor(private readonly start: PageStart) {
    this.startFile();
    this.#show('');
    addEventListener('beforeunload', (event) => this.#unsaved && event.preventDefault());
    addEventListener('pagehide', () => {
      if (this.#unsaved) sessionStorage.setItem(`${start.key} ${UNSAVED}`, JSON.stringify(this.#unsaved));
    });
    const unsaved = sessionStorage.getItem(`${start.key} ${UNSAVED}`);
    if (unsaved) this.save(JSON.parse(unsaved));
  }

  /** Leaves what has been saved so far as it is. */
  startFile(): void {
    this.#name = `${this.start.key}-${crypto.randomUUID()}`;
  }

  save(saved: Saved): void {
    this.#unsaved = saved;
    void this.flush();
  }

  /** Tells whether all has been saved. */
  async flush(): Promise<boolean> {
    this.#sending ??= this.#send().finally(() => {
      this.#sending = undefined;
    });
    await this.#sending;
    return this.#unsaved === undefined;
  }

  async #send(): Promise<void> {
    for (let saved = this.#unsaved; saved; saved = this.#unsaved) {
      const name = this.#name;
      byId('saving').dataset.state = 'saving';
      const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(saved) };
      const response = await fetch(`saved?name=${name}`, request).catch(() => undefined);
      if (!response?.ok) return this.#show(response ? await response.text() : 'the command has stopped');
      if (this.#unsaved === saved) this.#unsaved = undefined;
      sessionStorage.removeItem(`${this.start.key} ${UNSAVED}`);
      sessionStorage.setItem(`${this.start.key} ${LATEST}`, name);
      if (!this.#unsaved) this.#show('');
    }
  }

  #show(failure: string): void {
    const { folder } = this.start;
    byId('saving').textContent = failure ? `Not kept yet: ${failure}` : `What you type is kept in ${folder}`;
    byId('saving').dataset.state = failure ? 'failed' : 'saved';
  }
}
