// Runs the grammar in a child process, and stops and replaces that process when it hangs or the grammar is saved.
import type { ChildProcess } from 'node:child_process';
import { type ChildRole, startChild } from '../children.js';
import { FileWatcher } from '../grammar/file-watcher.js';
import type { ParserLocation, Reply, Report } from './messages.js';

/** Loading compiles TypeScript and reads packages, so it gets this much longer than a question does. */
const LOADING_SECONDS = 10;
/** The least time that a withdrawn question gets to finish, before its process is replaced. */
const GRACE_MILLISECONDS = 300;

/** A draft comes from the page, so its process can evaluate no string as code, and has a bounded heap. */
const DRAFT_FLAGS = ['--disallow-code-generation-from-strings', '--max-old-space-size=1024'];

const WITHDRAWN = 'The question was withdrawn.';

/** One evaluator process, from its start until it is stopped. It does one thing at a time. */
class Evaluator {
  /** Why it is no longer running. */
  ended: string | undefined;
  /** How long it took to start, once it has. */
  startMilliseconds: number | undefined;
  readonly ready: Promise<unknown>;
  readonly #child: ChildProcess;
  #settle: ((reply: Reply) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    entry: URL,
    role: ChildRole,
    target: ParserLocation,
    private readonly seconds: number,
    watcher: FileWatcher,
  ) {
    this.ready = this.#next();
    const started = performance.now();
    this.#child = startChild(entry, role, [JSON.stringify(target)], target.module ? [] : DRAFT_FLAGS);
    this.#child.on('error', ({ message }) => this.stop(`The grammar's process failed: ${message}`));
    this.#child.on('exit', (status, signal) =>
      this.stop(`The grammar's process ended (${signal ?? `status ${status}`}).`),
    );
    this.#child.on('message', (report: Report) => {
      if (report.type === 'loading') this.#allow(seconds + LOADING_SECONDS, 'loading');
      else if (report.type === 'reply') this.#finish(report.reply);
      else if (report.type === 'loaded') {
        this.startMilliseconds = performance.now() - started;
        this.#finish({ answer: '' });
      } else watcher.note(report);
    });
  }

  async ask(topic: string, question: object, withdrawal: AbortSignal): Promise<Reply> {
    await this.ready;
    if (this.ended) return { failure: this.ended };
    if (withdrawal.aborted) return { failure: WITHDRAWN };
    this.#allow(this.seconds, 'running');
    this.#child.send({ topic, question });
    // Later questions wait for this one. Once that has cost as much as a new process would, they get a new process.
    let grace: NodeJS.Timeout | undefined;
    const giveUp = (): void => {
      grace = setTimeout(() => this.stop(WITHDRAWN), Math.max(GRACE_MILLISECONDS, this.startMilliseconds ?? 0));
    };
    withdrawal.addEventListener('abort', giveUp);
    const reply = await this.#next();
    withdrawal.removeEventListener('abort', giveUp);
    clearTimeout(grace);
    return reply;
  }

  stop(reason: string): void {
    this.ended ??= reason;
    this.#child.kill('SIGKILL');
    this.#finish({ failure: this.ended });
  }

  #next(): Promise<Reply> {
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  #allow(seconds: number, doing: string): void {
    const reason = `The grammar was still ${doing} after ${seconds} s, and was stopped. --timeout allows longer.`;
    this.#timer = setTimeout(() => this.stop(reason), seconds * 1000);
  }

  #finish(reply: Reply): void {
    clearTimeout(this.#timer);
    this.#settle?.(reply);
    this.#settle = undefined;
  }
}

/** Keeps an evaluator running for the grammar as last saved, and puts questions to it in turn. */
export class Supervisor {
  /** Each is called after the grammar or one of its imports has changed. */
  readonly listeners = new Set<() => void>();
  readonly #start: () => Evaluator;
  #evaluator: Evaluator;
  #queue: Promise<unknown> = Promise.resolve();

  /** `file` is the grammar's, if it has one. */
  constructor(entry: URL, role: ChildRole, file: string | undefined, target: ParserLocation, seconds: number) {
    const watcher = new FileWatcher(file === undefined ? [] : [file], () => {
      this.#evaluator.stop('The grammar has changed.');
      this.#evaluator = this.#start();
      for (const listener of this.listeners) listener();
    });
    this.#start = () => new Evaluator(entry, role, target, seconds, watcher);
    this.#evaluator = this.#start();
  }

  /** A question that has been withdrawn when its turn comes is not put. */
  ask(topic: string, question: object, withdrawal: AbortSignal): Promise<Reply> {
    const reply = this.#queue.then(async (): Promise<Reply> => {
      for (;;) {
        if (withdrawal.aborted) return { failure: WITHDRAWN };
        // Another input may fare better, but a module that did not load will not until it is saved again.
        if (this.#evaluator.ended && this.#evaluator.startMilliseconds !== undefined) this.#evaluator = this.#start();
        const evaluator = this.#evaluator;
        const outcome = await evaluator.ask(topic, question, withdrawal);
        if (evaluator === this.#evaluator) return outcome;
      }
    });
    this.#queue = reply;
    return reply;
  }
}
