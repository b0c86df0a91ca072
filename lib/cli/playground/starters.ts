// What `sprig play` shows when it is given no grammar: one small grammar, in each of the notations.
import type { NotationName } from '../../notation/notations.js';

export const STARTER_INPUT = 'width = 80\ncolour = green\n';

export const STARTERS: Readonly<Record<NotationName, { text: string; keep: string[] }>> = {
  peg: {
    text: String.raw`// A label captures, and $ gives the matched text.
settings = settings:setting*
setting  = key:name _ "=" _ value:(number / name) "\n"?

name   "name"   = $[a-z]+
number "number" = $[0-9]+
_ = " "*
`,
    keep: [],
  },
  abnf: {
    text: `; The rules that Keep names, below, are captured.
settings = *setting
setting  = key *SP "=" *SP value (LF / CRLF)

key   = 1*ALPHA
value = 1*DIGIT / 1*ALPHA
`,
    keep: ['setting', 'key', 'value'],
  },
  ebnf: {
    text: `/* The rules that Keep names, below, are captured. */
settings ::= setting*
setting  ::= key " "* "=" " "* value #xA

key   ::= [a-z]+
value ::= [0-9]+ | [a-z]+
`,
    keep: ['setting', 'key', 'value'],
  },
};
