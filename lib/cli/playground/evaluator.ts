// The playground's evaluator, for a module or for the drafts that the page sends.
import { SprigError } from '../../index.js';
import type { Failure } from '../evaluator/messages.js';
import { problemsOf } from '../evaluator/problems.js';
import { type Answerer, forModule, readTarget, serve } from '../evaluator/serve.js';
import { describeThrown, UsageError } from '../failure.js';
import { moduleOfDraft } from '../grammar/draft.js';
import type { GrammarModule } from '../grammar/load-grammar.js';
import { selectParser } from '../grammar/select.js';
import { answersFor } from './answers.js';
import type { Question, Questions, Topic } from './protocol.js';

export function runEvaluator(): Promise<void> {
  const { module: path, flags } = readTarget();
  const answersOf = (module: GrammarModule): Questions => answersFor(selectParser(module, flags), module.context);
  return path === undefined
    ? serve(() => forDrafts(answersOf), failureOf)
    : serve(() => forModule(path, {}, answersOf));
}

/** A draft is read again only when it has changed. */
function forDrafts(answersOf: (module: GrammarModule) => Questions): Answerer {
  let last: { key: string; answers: Questions } | undefined;
  return ({ draft }: Question<Topic>) => {
    if (!draft) throw new UsageError('the question has no grammar');
    const key = JSON.stringify(draft);
    if (last?.key !== key) last = { key, answers: answersOf(moduleOfDraft(draft, 'grammar')) };
    return last.answers;
  };
}

function failureOf(thrown: unknown): Failure {
  const failure = describeThrown(thrown);
  if (!(thrown instanceof SprigError)) return { failure };
  const [problem] = problemsOf(thrown);
  // The page has a box to tick where the command has a flag.
  const message = problem.message.replace(/use --ignore-predicates$/, 'tick "Ignore predicates"');
  return { failure, mistake: { ...problem, message } };
}
