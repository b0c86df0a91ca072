// The child process that loads the grammar and answers questions about it. The user's code runs nowhere else.
import { describeThrown } from '../failure.js';
import type { GrammarModule } from '../grammar/grammar-module.js';
import { loadGrammar } from '../grammar/load-grammar.js';
import type { NoAnswer, ParserLocation, Report } from './messages.js';

/** Gives an object with a method for each topic, or throws why there is none. */
export type Answerer = (question: never, topic: string) => object;

const send = (report: Report): void => void process.send?.(report);

/** The process's argument. */
export const readTarget = (): ParserLocation => JSON.parse(process.argv[2]);

export async function serve(
  prepare: () => Answerer | Promise<Answerer>,
  failureOf = (thrown: unknown): NoAnswer => ({ failure: describeThrown(thrown) }),
): Promise<void> {
  send({ type: 'loading' });
  const answerer = await prepare();
  process.on('message', async ({ topic, question }: { topic: string; question: never }) => {
    try {
      const answers = answerer(question, topic) as Record<string, (question: never) => unknown>;
      send({ type: 'reply', reply: { answer: await answers[topic](question) } });
    } catch (thrown) {
      send({ type: 'reply', reply: failureOf(thrown) });
    }
  });
  send({ type: 'loaded' });
}

/** Loads the grammar's file. If that fails, every question gets the reason. */
export async function forModule(
  path: string,
  flags: ParserLocation['flags'],
  answersOf: (module: GrammarModule) => object | Promise<object>,
): Promise<Answerer> {
  try {
    const answers = await answersOf(await loadGrammar(path, flags, send));
    return () => answers;
  } catch (thrown) {
    return () => {
      throw thrown;
    };
  }
}
