// The playground's page. After each change to the input or the grammar, it asks the server what to show.
import type { Answer, NoAnswer, Question, Reply, Typed } from '../protocol.js';
import { ask, fetchRevision, fetchStart, OFFLINE, Round } from './client.js';
import { completionsFor } from './completions.js';
import { byId } from './dom.js';
import { DraftPane, inPageTerms } from './draft-pane.js';
import { Editor } from './editor.js';
import {
  setUpTabs,
  showDiagram,
  showFailure,
  showFindings,
  showNotice,
  showOutcome,
  showProblems,
  showStatus,
  showTrace,
} from './panels.js';
import { followPointer } from './pointing.js';
import { fadeResults, showResults } from './results.js';
import { fetchSaved, merged, Saver } from './saving.js';
import { setUpWaysOut } from './ways-out.js';

/** An answer that takes longer than this is announced as on its way. */
const PATIENCE_MILLISECONDS = 300;
const POLL_MILLISECONDS = 400;
const REPLACED = 'A file has changed, and has taken the place of what you typed here.';

let start = await fetchStart();
const saved = await fetchSaved(start);
const { typed: kept, isReplaced } = merged(start, saved);
const saver = new Saver(start);
const crlfBox = byId<HTMLInputElement>('crlf');
const ruleMenu = byId<HTMLSelectElement>('rule');

let rule = kept.rule;
let waiting: number | undefined;
/** What depends on the grammar alone is asked apart, so that typing in the input does not withdraw it. */
let grammarRound = new Round();
let inputRound = new Round();
let diagramIsCurrent = false;

const draftPane = kept.draft && new DraftPane(kept.draft, edited(grammarChanged));
const editor: Editor = new Editor(byId('editor'), {
  label: 'Input',
  text: kept.text,
  hint: 'Type some input. Ctrl+Space shows what may come next.',
  completions: completionsFor(subject),
  typesCrlf: () => crlfBox.checked,
  onChange: edited(inputChanged),
});
const openPanel = setUpTabs(refreshPanel);

function subject(): Question<'run'> {
  return { text: editor.text, rule, draft: draftPane?.draft };
}

/** What follows a change that the user made. */
function edited(refresh: () => Promise<void>): () => void {
  return () => {
    saver.save({ typed: subject(), given: start.given });
    void refresh();
  };
}

async function grammarChanged(): Promise<void> {
  grammarRound.withdraw();
  const round = new Round();
  grammarRound = round;
  diagramIsCurrent = false;
  const question = { rule, draft: draftPane?.draft };
  const isEdited = start.grammar && question.draft?.text !== start.draft?.text;
  byId('grammar').textContent =
    `${start.grammar ?? 'playground'}${isEdited ? ' (edited here; the file is as it was)' : ''}`;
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
    void grammarRound.ask('diagram', { rule, draft: draftPane?.draft }, showDiagram);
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
  showProblems(byId('problems'), editor, draftPane ? problems.map(inPageTerms) : problems, omitted);
  showResults(results);
}

function showNoResult({ failure, mistake }: NoAnswer): void {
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

/** Shows other texts and options, and offers those that were there. They stay on disk too. */
function replaceAll(next: Typed, notice: string): void {
  const before = subject();
  saver.startFile();
  show(next);
  offerBack(before, notice);
}

function offerBack(before: Typed, notice: string): void {
  showNotice(notice, ['Bring it back', () => replaceAll(before, 'What you had typed is back.')]);
}

function show(typed: Typed): void {
  rule = typed.rule;
  if (draftPane && typed.draft) draftPane.draft = typed.draft;
  if (editor.text !== typed.text) editor.text = typed.text;
  edited(grammarChanged)();
}

/** The grammar has been saved, or the command has been started again. */
async function serverChanged(): Promise<void> {
  showStatus('Loading', 'quiet');
  const next = await fetchStart();
  if (!(await saver.flush()) && next.key !== start.key) return;
  if (next.key !== start.key) return location.reload();
  const { typed, isReplaced } = merged(next, { typed: subject(), given: start.given });
  start = next;
  if (isReplaced) replaceAll(typed, REPLACED);
  else if (JSON.stringify(typed.draft) !== JSON.stringify(draftPane?.draft) || typed.rule !== rule) show(typed);
  else await grammarChanged();
}

async function followServer(): Promise<never> {
  for (let wasOffline = false; ; await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS))) {
    const revision = await fetchRevision();
    if (revision === undefined) showRun({ failure: OFFLINE });
    else if (revision !== start.revision || wasOffline) void serverChanged().catch(() => undefined);
    else void saver.flush();
    start.revision = revision ?? start.revision;
    wasOffline = revision === undefined;
  }
}

document.title = start.grammar ? `${start.grammar} · Sprig` : 'Sprig';
crlfBox.checked = kept.text.includes('\r\n');
editor.focus();
if (saved && isReplaced) offerBack(saved.typed, REPLACED);

followPointer(byId('results'), editor);
followPointer(byId('trace'), editor);
setUpWaysOut(subject, start.grammar);

ruleMenu.addEventListener('change', () => {
  rule = ruleMenu.value || undefined;
  edited(grammarChanged)();
});

crlfBox.addEventListener('input', () => {
  editor.text = editor.text.replace(/\r?\n/g, crlfBox.checked ? '\r\n' : '\n');
  editor.focus();
});

byId('reset').addEventListener('click', () =>
  replaceAll(start, 'This is what the command was started with, in place of what you typed.'),
);

byId('sample').addEventListener('click', async () => {
  const reply = await ask('sample', { rule, draft: draftPane?.draft, seed: Math.floor(Math.random() * 2 ** 31) });
  if (reply.failure !== undefined) return showFailure(reply.failure);
  editor.text = reply.answer;
  editor.focus();
});

void grammarChanged();
void followServer();
