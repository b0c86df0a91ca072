// Starts the command again as a child process, and makes sure that no child outlives its parent.
import { type ChildProcess, fork } from 'node:child_process';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';

/** Why the command was started by another instance of itself: for one run of `--watch`, or as an evaluator. */
export type ChildRole = 'watched' | 'playground' | 'lsp';

const VARIABLE = 'SPRIG_INTERNAL_ROLE';

const running = new Set<ChildProcess>();
let guarded = false;

/** A parent that is killed outright cannot end its child, and a grammar that hangs hears no event: a thread watches. */
function endWithParent(): void {
  process.on('disconnect', () => process.exit());
  const watch = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 500)`;
  new Worker(watch, { eval: true, execArgv: [], env: {} }).unref();
}

/** This process's role, if it has one. Programs that the grammar starts do not inherit it. */
export function takeRole(): ChildRole | undefined {
  const role = process.send ? (process.env[VARIABLE] as ChildRole | undefined) : undefined;
  delete process.env[VARIABLE];
  if (role) endWithParent();
  return role;
}

/** Starts the command at `entry` again. The child is killed when this process ends, even if it is stuck in a loop. */
export function startChild(
  entry: URL,
  role: ChildRole,
  args: readonly string[],
  nodeFlags: string[] = [],
): ChildProcess {
  if (!guarded) {
    guarded = true;
    process.on('exit', () => {
      for (const child of running) child.kill('SIGKILL');
    });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    }
  }
  const child = fork(entry, args, {
    // A language server's standard output is for the protocol alone.
    stdio: ['ignore', role === 'lsp' ? 2 : 'inherit', 'inherit', 'ipc'],
    execArgv: [...process.execArgv, ...nodeFlags],
    env: { ...process.env, [VARIABLE]: role },
  });
  running.add(child);
  child.on('exit', () => running.delete(child));
  return child;
}
