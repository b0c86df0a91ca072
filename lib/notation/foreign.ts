// Knows the notations that are not read, so that an error can name one. Only a text that has failed is tested.

/** By the extension of their files. */
const BY_EXTENSION: Readonly<Record<string, string>> = {
  g4: 'ANTLR',
  lark: 'Lark',
  pest: 'pest',
  ohm: 'Ohm',
  y: 'Yacc',
};

export const foreignFileOf = (fileName: string): string | undefined =>
  Object.entries(BY_EXTENSION).find(([extension]) => fileName.toLowerCase().endsWith(`.${extension}`))?.[1];

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|^#.*/gm;

/** The notation that `text` looks like, if that is one of those that are not read. */
export function foreignNotationOf(text: string): string | undefined {
  const signs = text.replace(STRING_OR_COMMENT, (part) => (/^["']/.test(part) ? '""' : '')).trim();
  const startsWithColon = /^(?:fragment\s+|[?!])?\w+(?:\.\d+)?\s*:\s/.test(signs) && !signs.includes('<-');
  if (/^%%/m.test(signs)) return 'Yacc';
  if (/^(?:(?:lexer|parser)\s+)?grammar\s+\w+\s*;/.test(signs) || (startsWithColon && signs.endsWith(';')))
    return 'ANTLR';
  if (startsWithColon || /^%(?:import|ignore|declare)\s/m.test(signs)) return 'Lark';
  if (/^\w+\s*(?:<:\s*\w+\s*)?\{[^=]*=/.test(signs) && signs.endsWith('}') && !signs.startsWith('import')) return 'Ohm';
  const isAllBraces = /^\w+\s*=/.test(signs) && signs.endsWith('}') && !/^\w+\s*=(?!\s*[_@$!]?\s*\{)/m.test(signs);
  return isAllBraces ? 'pest' : undefined;
}

export const notRead = (name: string): string =>
  `a grammar for ${name}, whose notation is not read. Write it in Peggy's notation, in ABNF or in EBNF`;
