// The playground's evaluator, for a module or for the drafts that the page sends.
import { SprigError } from '../../index.js';
import { toTypeScript } from '../../notation/convert.js';
import { detectNotation } from '../../notation/detect.js';
import { prepare } from '../../notation/load.js';
import type { NoAnswer } from '../evaluator/messages.js';
import { problemsOf } from '../evaluator/problems.js';
import { type Answerer, forModule, readTarget, serve } from '../evaluator/serve.js';
import { describeThrown, UsageError } from '../failure.js';
import { type Draft, moduleOfDraft, optionsOf } from '../grammar/draft.js';
import type { GrammarModule } from '../grammar/grammar-module.js';
import { selectParser } from '../grammar/select.js';
import { answersFor } from './answers.js';
import type { DraftQuestions, ParserQuestions, Question } from './protocol.js';

const SOURCE = 'grammar';

export function runEvaluator(): Promise<void> {
  const { module: path, flags } = readTarget();
  const answersOf = (module: GrammarModule): ParserQuestions => answersFor(selectParser(module, flags), module.context);
  if (path !== undefined) return serve(() => forModule(path, {}, answersOf));
  return serve(() => forDrafts(answersOf), failureOf);
}

/** The chosen rule is the draft's root, so what only other rules lack is no mistake. It is read again once changed. */
function forDrafts(answersOf: (module: GrammarModule) => ParserQuestions): Answerer {
  let last: { key: string; answers: ParserQuestions } | undefined;
  return ({ draft, rule }: Question<'run'>, topic) => {
    if (!draft) throw new UsageError('the question has no grammar');
    const rooted = { ...draft, root: rule ?? draft.root };
    const own = answersAbout(draft, rooted);
    if (topic in own) return own;
    const key = JSON.stringify(rooted);
    if (last?.key !== key) last = { key, answers: answersOf(moduleOfDraft(rooted, SOURCE)) };
    return last.answers;
  };
}

/** What can be told of a draft even if it gives no parser. */
function answersAbout(draft: Draft, rooted: Draft): DraftQuestions & Pick<ParserQuestions, 'outline'> {
  const { text, notation } = draft;
  return {
    outline() {
      const [{ definitions }, { root }] = prepare(text, notation, optionsOf(draft, SOURCE));
      return { root, rules: definitions.map(({ name }) => name) };
    },
    notation() {
      const detected = detectNotation(text, notation);
      return detected.reads && !detected.foreign ? detected.notation : notation;
    },
    convert: () => toTypeScript(text, notation, optionsOf(rooted, SOURCE)),
  };
}

function failureOf(thrown: unknown): NoAnswer {
  const failure = describeThrown(thrown);
  if (!(thrown instanceof SprigError)) return { failure };
  const [problem] = problemsOf(thrown);
  return { failure, mistake: problem };
}
