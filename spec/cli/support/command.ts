import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

/** Retries `assertion` until it holds. The limit is for a slow machine: no spec measures time. */
export const eventually = <T>(assertion: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(assertion, { timeout: 60_000, interval: 30 });

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A process that ends with the test, and what it has printed so far. */
export class Running {
  stdout = '';
  stderr = '';
  readonly ended: Promise<Outcome>;

  constructor(readonly child: ChildProcessWithoutNullStreams) {
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text) => {
        this[name] += text;
      });
    }
    child.stdin.on('error', () => undefined);
    this.ended = new Promise((resolve) => {
      child.on('close', (status) => resolve({ status, stdout: this.stdout, stderr: this.stderr }));
    });
    onTestFinished(async () => {
      child.kill();
      await this.ended;
    });
  }
}

/** Makes the command take its standard output and error for terminals. */
const AS_TERMINAL = '--import=data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true';

interface Settings {
  terminal?: boolean;
  env?: Record<string, string>;
}

/** A temporary folder that lasts for one test. */
export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), 'sprig-')));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  /** The path of a file in it, whose folder exists. */
  at(name: string): string {
    const path = join(this.path, name);
    mkdirSync(dirname(path), { recursive: true });
    return path;
  }

  write(name: string, content: string | Uint8Array): void {
    writeFileSync(this.at(name), content);
  }

  /** Saves as many editors do: to another file, which then takes the name. */
  replace(name: string, content: string): void {
    this.write(`${name}.new`, content);
    renameSync(this.at(`${name}.new`), this.at(name));
  }

  link(name: string, target: string): void {
    symlinkSync(join(ROOT, target), this.at(name), 'junction');
  }

  /** Starts `sprig` here. The arguments are separated by spaces. */
  start(args: string, { terminal, env }: Settings = {}): Running {
    const all = [...(terminal ? [AS_TERMINAL] : []), CLI, ...args.split(' ').filter(Boolean)];
    const options = {
      cwd: this.path,
      env: { ...process.env, TERM: 'xterm', NO_COLOR: '', XDG_STATE_HOME: join(this.path, 'state'), ...env },
    };
    return new Running(spawn(process.execPath, all, options));
  }

  run(args: string, input: string | Uint8Array = '', settings?: Settings): Promise<Outcome> {
    const running = this.start(args, settings);
    running.child.stdin.end(input);
    return running.ended;
  }
}

/** A project that has Sprig and zod installed. */
export function project(files: Record<string, string | Uint8Array> = {}, type = 'module'): Folder {
  const folder = new Folder({ 'package.json': JSON.stringify({ type }), ...files });
  folder.link('node_modules/sprig-peg', '.');
  folder.link('node_modules/zod', 'node_modules/zod');
  return folder;
}

export const jsonLines = (text: string): unknown[] => JSON.parse(`[${text.trim().replaceAll('\n', ',')}]`);
