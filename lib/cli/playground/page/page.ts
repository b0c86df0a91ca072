// The playground's page. After each change to the input or the grammar, it asks the server what to show.
import type { Answer, Failure, Question, Reply } from '../protocol.js';
import { ask, fetchStart, OFFLINE, Round } from './client.js';
import { completionsFor } from './completions.js';
import { byId } from './dom.js';
import { DraftPane } from './draft-pane.js';
import { Editor } from './editor.js';
import {
  setUpTabs,
  showDiagram,
  showFailure,
  showFindings,
  showOutcome,
  showProblems,
  showStatus,
  showTrace,
} from './panels.js';
import { followPointer } from './pointing.js';
import { fadeResults, showResults } from './results.js';

/** An answer that takes longer than this is announced as on its way. */
const PATIENCE_MILLISECONDS = 300;

let start = await fetchStart();
const kept: Question<'run'> = JSON.parse(sessionStorage.getItem(start.id) ?? 'null') ?? start;
const ruleMenu = byId<HTMLSelectElement>('rule');

let rule = kept.rule;
let waiting: number | undefined;
/** What depends on the grammar alone is asked apart, so that typing in the input does not withdraw it. */
let grammarRound = new Round();
let inputRound = new Round();
let diagramIsCurrent = false;

const draftPane = kept.draft && new DraftPane(kept.draft, grammarChanged);
const editor: Editor = new Editor(byId('editor'), {
  label: 'Input',
  text: kept.text,
  hint: 'Type some input. Ctrl+Space shows what may come next.',
  completions: completionsFor(subject),
  onChange: inputChanged,
});
const openPanel = setUpTabs(refreshPanel);

function subject(): Question<'run'> {
  return { text: editor.text, rule, draft: draftPane?.draft };
}

async function grammarChanged(): Promise<void> {
  grammarRound.withdraw();
  const round = new Round();
  grammarRound = round;
  diagramIsCurrent = false;
  const question = { draft: draftPane?.draft };
  // The server answers in turn, so the results, which the user is watching, are asked for first.
  await inputChanged();
  await round.ask('outline', question, showOutline);
  await round.ask('check', question, showFindings);
}

async function inputChanged(): Promise<void> {
  inputRound.withdraw();
  const round = new Round();
  inputRound = round;
  const question = subject();
  keep(question);
  waiting ??= window.setTimeout(() => showStatus('Running', 'quiet'), PATIENCE_MILLISECONDS);
  const ran = await round.ask('run', question, showRun);
  if (round !== inputRound) return;
  refreshPanel();
  if (ran) await round.ask('marks', question, showMarks);
}

function showMarks(reply: Reply<'marks'>): void {
  editor.colour(reply.failure === undefined ? reply.answer : []);
}

/** Brings the open panel up to date, if it is one that is made only on demand. */
function refreshPanel(): void {
  if (openPanel() === 'trace') void inputRound.ask('trace', subject(), showTrace);
  if (openPanel() === 'drawing' && !diagramIsCurrent) {
    diagramIsCurrent = true;
    void grammarRound.ask('diagram', { draft: draftPane?.draft }, showDiagram);
  }
}

function showRun(reply: Reply<'run'>): void {
  clearTimeout(waiting);
  waiting = undefined;
  if (reply.failure === undefined) showAnswer(reply.answer);
  else showNoResult(reply);
}

function showAnswer({ results, problems, omitted }: Answer<'run'>): void {
  showFailure(undefined);
  draftPane?.showMistake(undefined);
  showOutcome(problems, omitted);
  showProblems(byId('problems'), editor, problems, omitted);
  showResults(results);
}

function showNoResult({ failure, mistake }: Failure): void {
  showFailure(mistake ? undefined : failure);
  draftPane?.showMistake(mistake);
  showStatus(mistake ? 'Error in the grammar' : 'No result', 'bad');
  showProblems(byId('problems'), editor, []);
  editor.colour([]);
  fadeResults();
}

function showOutline(reply: Reply<'outline'>): void {
  if (reply.failure !== undefined) return;
  const { root, rules } = reply.answer;
  // A chosen rule that the grammar lacks stays chosen, so that the run reports it.
  const others = [...new Set(rule === undefined ? rules : [...rules, rule])].filter((name) => name !== root);
  const options = others.map((name) => new Option(name, name, false, name === rule));
  ruleMenu.replaceChildren(new Option(root ?? '(root)', ''), ...options);
  byId('start').hidden = others.length === 0;
}

/** Keeps what has been typed through a reload of the page. */
function keep(question: Question<'run'>): void {
  try {
    sessionStorage.setItem(start.id, JSON.stringify(question));
  } catch {
    // It is too long to keep, and an older text would be a worse surprise than the one that the command was given.
    sessionStorage.removeItem(start.id);
  }
}

/** A notation file that was saved replaces the text in its editor, where undo brings that back. */
async function fileSaved(): Promise<void> {
  showStatus('Loading', 'quiet');
  const before = start.draft?.text;
  start = { ...(await fetchStart()), id: start.id };
  if (draftPane && start.draft && start.draft.text !== before) draftPane.editor.text = start.draft.text;
  else await grammarChanged();
}

document.title = start.grammar ? `${start.grammar} · Sprig` : 'Sprig';
byId('grammar').textContent = draftPane
  ? `${start.grammar ?? 'playground'} (edits here are not saved)`
  : (start.grammar ?? '');
editor.focus();

followPointer(byId('results'), editor);
followPointer(byId('trace'), editor);

ruleMenu.addEventListener('change', () => {
  rule = ruleMenu.value || undefined;
  void inputChanged();
});

byId('sample').addEventListener('click', async () => {
  const reply = await ask('sample', { rule, draft: draftPane?.draft, seed: Math.floor(Math.random() * 2 ** 31) });
  if (reply.failure !== undefined) return showFailure(reply.failure);
  editor.text = reply.answer;
  editor.focus();
});

const changes = new EventSource('changes');
changes.addEventListener('open', grammarChanged);
changes.addEventListener('message', fileSaved);
changes.addEventListener('error', () => showRun({ failure: OFFLINE }));
