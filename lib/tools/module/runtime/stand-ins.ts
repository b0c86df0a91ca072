// What a brief module throws in place of the library's errors, where it shares code that throws them.
import type { ErrorPlace } from '../../../text/errors.js';

const branded = (name: string): object => ({ name, [Symbol.for('sprig-peg.error')]: name });

export class BriefGrammarError extends Error {
  constructor(message: string, { rule }: { rule?: string } = {}) {
    super(rule ? `in rule ${JSON.stringify(rule)}: ${message}` : message);
    Object.assign(this, branded('GrammarError'), { rule });
  }
}

export class BriefLimitError extends Error {
  constructor(message: string, option: string, { source, offset }: ErrorPlace) {
    const place = source.position(offset);
    super(`${source.name ?? 'input'}:${place.line}:${place.column}: ${message}`);
    Object.assign(this, branded('LimitError'), place, { source: source.name, option });
  }
}
