// The language server's evaluator: answers each request from one document for each version of a file.
import { forModule, readTarget, serve } from '../evaluator/serve.js';
import type { GrammarModule } from '../grammar/grammar-module.js';
import { selectParser } from '../grammar/select.js';
import { completions } from './completions.js';
import { diagnostics, fixes } from './diagnostics.js';
import { definition, hover, outline, references } from './names.js';
import { OpenFile } from './open-file.js';
import { renamable, rename } from './rename.js';
import { tokens } from './semantic-tokens.js';
import { folds, selections } from './structure.js';

const ANSWERS = {
  diagnostics,
  fixes,
  tokens,
  completions,
  folds,
  selections,
  outline,
  definition,
  references,
  hover,
  renamable,
  rename,
};

export type Topic = keyof typeof ANSWERS;
export type Answer<T extends Topic> = Awaited<ReturnType<(typeof ANSWERS)[T]>>;

/** Each question brings the whole text, so an evaluator that is replaced loses nothing. */
interface Question {
  uri: string;
  text: string;
  params: never;
}

/** How many of the latest files keep their document. */
const KEPT_FILES = 8;

export function runEvaluator(): Promise<void> {
  const { module: path, flags } = readTarget();
  const answersOf = (module: GrammarModule): object => {
    const language = {
      parser: selectParser(module, flags),
      context: module.context,
      maxDepth: flags.maxDepth,
      maxSearchMemory: flags.maxSearchMemory,
    };
    const files = new Map<string, OpenFile>();
    const fileFor = async ({ uri, text }: Question): Promise<OpenFile> => {
      const known = files.get(uri);
      const file = known?.text === text ? known : await OpenFile.read(language, uri, text);
      files.delete(uri);
      files.set(uri, file);
      if (files.size > KEPT_FILES) files.delete(files.keys().next().value as string);
      return file;
    };
    return Object.fromEntries(
      Object.entries(ANSWERS).map(([topic, answer]) => [
        topic,
        async (question: Question) => answer(await fileFor(question), question.params),
      ]),
    );
  };
  return serve(() => forModule(path as string, flags, answersOf));
}
