// Runs the specs, examples and manual of each release against today's tarball: `npm run test:released`.
// Arguments select releases by their commit, and spec files as vitest's do. It fails on any difference that the
// release's file here does not accept.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { root, run } from '../pack.mjs';
import * as first from './0f4be10.mjs';
import * as second from './9a59a30.mjs';
import { assemble } from './project.mjs';

const RELEASES = [first, second];

const words = process.argv.slice(2);
const named = RELEASES.filter(({ commit }) => words.includes(commit));
const filters = words.filter((word) => !named.some(({ commit }) => commit === word));
for (const release of named.length > 0 ? named : RELEASES) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sprig-released-')));
  try {
    const { project, leftOut } = assemble(folder, release);
    console.log(`Commit ${release.commit}. Left out, since they use internal names:\n  ${leftOut.join('\n  ')}\n`);
    const outcomes = [...compileExamples(project), ...runSpecs(project, filters)];
    if (!report(outcomes, release.differences)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each outcome is `{ file, test, failure }`, with no `failure` if it passed. */
function compileExamples(project) {
  return ['typescript', 'typescript-5'].map((compiler) => {
    const outcome = { file: 'examples', test: `compile with ${compiler}` };
    try {
      run(process.execPath, [join(root, 'node_modules', compiler, 'bin/tsc'), '-p', '.'], project);
      return outcome;
    } catch ({ message }) {
      return { ...outcome, failure: message };
    }
  });
}

function runSpecs(project, args) {
  const results = join(project, 'results.json');
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=dot', '--reporter=json'];
  const { status } = spawnSync(process.execPath, [...vitest, `--outputFile.json=${results}`, ...args], {
    cwd: project,
    // The playground's drafts stay out of the user's own state folder.
    env: { ...process.env, XDG_STATE_HOME: join(project, 'state') },
    stdio: 'inherit',
  });
  const outcomes = JSON.parse(readFileSync(results, 'utf8')).testResults.flatMap(
    ({ name, message, assertionResults }) => {
      const file = relative(project, name).replaceAll('\\', '/');
      const tests = assertionResults
        .filter((result) => result.status === 'passed' || result.status === 'failed')
        .map(({ fullName, failureMessages }) => ({ file, test: fullName, failure: failureMessages[0] }));
      return message ? [...tests, { file, test: '(the file itself)', failure: message }] : tests;
    },
  );
  const unexplained = status !== 0 && outcomes.every(({ failure }) => failure === undefined);
  return unexplained ? [...outcomes, { file: 'spec', test: '(vitest)', failure: `status ${status}` }] : outcomes;
}

/** Prints what differs, and tells whether all of it is accepted. */
function report(outcomes, differences) {
  const ofTest = (difference) => (outcome) => difference.file === outcome.file && difference.test === outcome.test;
  const failed = outcomes.filter(({ failure }) => failure !== undefined);
  const unaccepted = failed.filter((outcome) => !differences.some((difference) => ofTest(difference)(outcome)));
  const obsolete = differences.filter((each) => outcomes.some(ofTest(each)) && !failed.some(ofTest(each)));
  // A behaviour spec runs on both engines, and so may fail twice.
  const lines = new Set([
    ...differences.map(({ file, kind, reason }) => `accepted (${kind}) in ${file}: ${reason}`),
    ...obsolete.map(({ file, test }) => `ACCEPTED, BUT NO LONGER DIFFERENT ${file}: ${test}`),
    ...unaccepted.map(({ file, test, failure }) => `DIFFERENT ${file}: ${test}\n  ${failure.split('\n    at ')[0]}`),
  ]);
  console.log([...lines].join('\n'));
  console.log(`${outcomes.length - failed.length} passed, ${failed.length} differ, ${unaccepted.length} not accepted.`);
  return unaccepted.length === 0 && obsolete.length === 0;
}
