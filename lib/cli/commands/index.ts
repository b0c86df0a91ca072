// The subcommands, in the order of the help.
import { check } from './check.js';
import { compile } from './compile.js';
import { convert } from './convert.js';
import { diagram } from './diagram.js';
import { generate } from './generate.js';
import { lsp } from './lsp.js';
import { parse } from './parse.js';
import { play } from './play.js';
import { scan } from './scan.js';
import { stream } from './stream.js';
import type { Subcommand } from './subcommand.js';
import { trace } from './trace.js';

export const subcommands: readonly Subcommand[] = [
  parse,
  scan,
  stream,
  check,
  trace,
  generate,
  diagram,
  compile,
  convert,
  play,
  lsp,
];
