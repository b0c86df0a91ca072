// Colours JSON and messages, where the stream is a terminal that wants colour.
const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Whether `stream` is a terminal that understands escape sequences. */
export const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY === true && process.env.TERM !== 'dumb';

export const hasColour = (stream: NodeJS.WriteStream): boolean => isTerminal(stream) && !process.env.NO_COLOR;

/** Styles text for `stream`, or leaves it as it is where colour is unwelcome. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  return hasColour(stream) ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : (_, text) => text;
}

/** Colours JSON text that is not cut within a token. */
export function paintJson(json: string, paint: Paint): string {
  // Hiding the escapes first keeps the pattern free of a loop that a long string could overflow.
  const masked = json.replace(/\\./g, '__');
  return masked.replace(/"[^"]*"(:?)|[-\w.+]+/g, (token: string, colon: string | undefined, at: number) => {
    const text = json.slice(at, at + token.length);
    return colon ? `${paint('cyan', text.slice(0, -1))}:` : paint(colon === undefined ? 'yellow' : 'green', text);
  });
}

/** Picks out the first line of a message, and the caret of its code frame. */
export function paintMessage(message: string, paint: Paint, caret: 'red' | 'yellow' = 'red'): string {
  return message.replace(/^.*/, (line) => paint('bold', line)).replace(/(?<=^ +\| \s*)\^$/gm, paint(caret, '^'));
}
