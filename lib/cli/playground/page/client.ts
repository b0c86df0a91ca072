// Puts the page's questions to the server.
import type { PageStart, Question, Reply, Topic } from '../protocol.js';

export const OFFLINE =
  'The playground has stopped. Start `sprig play` again: it has what you typed until then, and on this port also what you type now.';

export const fetchStart = async (): Promise<PageStart> => (await fetch('start')).json();

/** The server's revision, or nothing if it has stopped. */
export const fetchRevision = (): Promise<string | undefined> =>
  fetch('revision')
    .then((response) => response.text())
    .catch(() => undefined);

/** Puts a question to the grammar. It never rejects. */
export async function ask<T extends Topic>(topic: T, question: Question<T>, signal?: AbortSignal): Promise<Reply<T>> {
  try {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(topic, { method: 'POST', headers, body: JSON.stringify(question), signal });
    return response.ok ? await response.json() : { failure: await response.text() };
  } catch {
    return { failure: OFFLINE };
  }
}

/** The questions about one state of the page. Once that state has passed, they are withdrawn and no reply is shown. */
export class Round {
  readonly #withdrawal = new AbortController();

  withdraw(): void {
    this.#withdrawal.abort();
  }

  /** Tells whether an answer, rather than a failure, was shown. */
  async ask<T extends Topic>(topic: T, question: Question<T>, show: (reply: Reply<T>) => void): Promise<boolean> {
    const { signal } = this.#withdrawal;
    const reply = await ask(topic, question, signal);
    if (signal.aborted) return false;
    show(reply);
    return reply.failure === undefined;
  }
}
