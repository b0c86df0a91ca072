// The structure of a RegExp that the host has already accepted. What a class holds is left to the host
// (see char-set.ts), which is why this can be a fraction of the size of a full RegExp parser.

export type Term =
  | { type: 'char'; source: string } // one character: a literal, an escape or a class
  | { type: 'strings'; source: string } // a class of the `v` flag that may match several characters
  | { type: 'edge'; source: string } // ^ $ \b \B
  | { type: 'backref'; source: string; group: () => Term | undefined } // unless no one term says what it holds
  | { type: 'seq' | 'alt'; terms: Term[] }
  | { type: 'repeat'; term: Term; min: number; max: number; lazy: boolean }
  | { type: 'group' | 'look' | 'modified'; term: Term; open: string };

const OPENING = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;
const EDGE = /[$^]|\\[bB]/y;
const BACKREF = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
/** Without the `u` flag, a backslash before a `c` that starts no control escape is a character by itself. */
const UNIT = /\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-3]?[0-7]{1,2}|[^c])|./sy;
const CODE_POINT = /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|c.|x..|u....|.)|./suy;

/** @param onCaret gets the index of each `^` that is an anchor */
export function parseRegExp(source: string, flags: string, onCaret?: (index: number) => void): Term {
  const sets = flags.includes('v');
  const character = sets || flags.includes('u') ? CODE_POINT : UNIT;
  const groups = new Map<string, Term>();
  let groupCount = 0;
  /** Whether groups have flags of their own, or share a name. */
  let irregular = false;
  let at = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const found = token.exec(source);
    if (found) at = token.lastIndex;
    return found;
  }

  function choice(): Term {
    const options: Term[] = [];
    do {
      const terms: Term[] = [];
      while (at < source.length && source[at] !== '|' && source[at] !== ')') terms.push(quantified(single()));
      options.push(terms.length === 1 ? terms[0] : { type: 'seq', terms });
    } while (source[at++] === '|');
    return options.length === 1 ? options[0] : { type: 'alt', terms: options };
  }

  function quantified(term: Term): Term {
    const found = take(QUANTIFIER);
    if (!found) return term;
    const [, sign, from, comma, to, lazy] = found;
    const min = sign ? Number(sign === '+') : Number(from);
    const max = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(to || Infinity) : min;
    return { type: 'repeat', term, min, max, lazy: lazy !== '' };
  }

  function group(open: string): Term {
    if (/[=!]$/.test(open)) return { type: 'look', open, term: choice() };
    irregular ||= /[a-z-]:$/.test(open);
    if (open.endsWith(':')) return { type: open === '(?:' ? 'group' : 'modified', open, term: choice() };
    const number = ++groupCount;
    const term = choice();
    const name = open.slice(3, -1);
    irregular ||= name !== '' && groups.has(name);
    groups.set(`${number}`, term).set(name, term);
    return { type: 'group', open, term };
  }

  /** With no group to refer to, `\1` is an octal escape and `\k` a letter. The host counts the groups. */
  function refersBack(number: string | undefined): boolean {
    const all = new RegExp(`|${source}`, flags).exec('') as RegExpExecArray;
    return number ? Number(number) < all.length : all.groups !== undefined;
  }

  function single(): Term {
    const start = at;
    let found = take(OPENING);
    if (found) return group(found[0]);
    if (source[at] === '^') onCaret?.(at);
    if (take(EDGE)) return { type: 'edge', source: source.slice(start, at) };
    found = take(BACKREF);
    if (found && refersBack(found[1])) {
      const name = found[1] ?? found[2];
      return { type: 'backref', source: found[0], group: () => (irregular ? undefined : groups.get(name)) };
    }
    at = start;
    if (source[at] !== '[') take(character);
    else {
      let depth = 0;
      do {
        if (source[at] === '\\') at++;
        else if (source[at] === '[' && (sets || depth === 0)) depth++;
        else if (source[at] === ']') depth--;
        at++;
      } while (depth > 0);
    }
    const text = source.slice(start, at).replace(/^\\$/, '\\\\');
    return { type: sets && /\\q|\\p\{(?:RGI|Basic_|Emoji_K)/.test(text) ? 'strings' : 'char', source: text };
  }

  return choice();
}

export const countSource = (min: number, max: number): string => `{${min},${max === Infinity ? '' : max}}`;

/** Prints `term` itself as it is, and its parts with `print`. */
export function termSource(term: Term, print: (part: Term) => string): string {
  if ('source' in term) return term.source;
  if ('terms' in term) return term.terms.map((part) => print(part)).join(term.type === 'alt' ? '|' : '');
  if (term.type !== 'repeat') return `${term.open}${print(term.term)})`;
  return `(?:${print(term.term)})${countSource(term.min, term.max)}${term.lazy ? '?' : ''}`;
}
