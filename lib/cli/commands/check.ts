// `sprig check`: the mistakes in a grammar and its transform.
import { escapeControls } from '../../text/quote.js';
import * as tools from '../../tools.js';
import { Status } from '../failure.js';
import type { Paint } from '../output/colour.js';
import { stringify } from '../output/json-form.js';
import type { Subcommand } from './subcommand.js';

export const check: Subcommand = {
  name: 'check',
  summary: 'look for mistakes in a grammar and its transform, with no input',
  flags: ['export', 'watch'],
  examples: ['config.ts', 'config.ts > findings.json'],

  async run({ parser, module, terminal }) {
    const findings = tools.check(parser, { context: await module.context() });
    if (findings.length > 0) terminal.raise(Status.badInput);
    // A finding outside any rule has no key `rule`, rather than the tag that stands for `undefined`.
    if (!process.stdout.isTTY) return terminal.json(JSON.parse(JSON.stringify(findings)));
    terminal.write(findings.map((finding) => describe(finding, terminal.paintOut)).join('\n') || 'No findings.\n');
  },
};

function describe({ severity, code, rule, message, example, otherExample }: tools.Finding, paint: Paint): string {
  const place = rule ? ` in ${escapeControls(rule)}` : '';
  const lines = [
    `${paint(severity === 'error' ? 'red' : 'yellow', severity)} ${paint('bold', code)}${place}`,
    ...message.split('\n').map(escapeControls),
    // The message of a finding with two examples shows them both.
    ...(example === undefined || otherExample !== undefined ? [] : [`for example: ${stringify(example)}`]),
  ];
  return `${lines.join('\n  ')}\n`;
}
