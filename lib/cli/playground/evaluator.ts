// The playground's child process, which loads the grammar and answers questions. The user's code runs nowhere else.
import { SprigError } from '../../index.js';
import { describeThrown, UsageError } from '../failure.js';
import { moduleOfDraft } from '../grammar/draft.js';
import { type GrammarModule, type LoadEvent, loadGrammar } from '../grammar/load-grammar.js';
import { selectParser } from '../grammar/select.js';
import { answersFor } from './answers.js';
import { problemsOf } from './problems.js';
import type { Failure, Question, Questions, Reply, Topic } from './protocol.js';

/** Where the parser is. */
export interface Target {
  /** The path of a module. With none, each question brings a draft. */
  module?: string | undefined;
  export?: string | undefined;
}

/** What the evaluator sends. `loading` comes once Node has started, and `loaded` once the grammar's module has run. */
export type Report = LoadEvent | { type: 'loading' } | { type: 'loaded' } | { type: 'reply'; reply: Reply };

/** Gives what answers a question, or throws why there is nothing. */
type Answerer = (question: Question<Topic>) => Questions;

const send = (report: Report): void => void process.send?.(report);

/** The process's argument is a `Target`, as JSON. */
export async function runEvaluator(): Promise<void> {
  const target: Target = JSON.parse(process.argv[2]);
  const answersOf = (module: GrammarModule): Questions => answersFor(selectParser(module, target), module.context);
  send({ type: 'loading' });
  const answerer = target.module === undefined ? forDrafts(answersOf) : await forModule(target.module, answersOf);
  process.on('message', async ({ topic, question }: { topic: Topic; question: never }) => {
    try {
      send({ type: 'reply', reply: { answer: await answerer(question)[topic](question) } });
    } catch (thrown) {
      send({ type: 'reply', reply: failureOf(thrown, target.module === undefined) });
    }
  });
  send({ type: 'loaded' });
}

async function forModule(path: string, answersOf: (module: GrammarModule) => Questions): Promise<Answerer> {
  try {
    const answers = answersOf(await loadGrammar(path, {}, send));
    return () => answers;
  } catch (thrown) {
    return () => {
      throw thrown;
    };
  }
}

/** A draft is read again only when it has changed. */
function forDrafts(answersOf: (module: GrammarModule) => Questions): Answerer {
  let last: { key: string; answers: Questions } | undefined;
  return ({ draft }) => {
    if (!draft) throw new UsageError('the question has no grammar');
    const key = JSON.stringify(draft);
    if (last?.key !== key) last = { key, answers: answersOf(moduleOfDraft(draft, 'grammar')) };
    return last.answers;
  };
}

function failureOf(thrown: unknown, isDraft: boolean): Failure {
  const failure = describeThrown(thrown);
  if (!isDraft || !(thrown instanceof SprigError)) return { failure };
  const [problem] = problemsOf(thrown);
  // The page has a box to tick where the command has a flag.
  const message = problem.message.replace(/use --ignore-predicates$/, 'tick "Ignore predicates"');
  return { failure, mistake: { ...problem, message } };
}
