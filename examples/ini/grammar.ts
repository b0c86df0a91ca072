import { alt, commit, fail, type Infer, match, seq } from 'sprig-peg';
import { DIALECTS } from './dialects.js';
import { ahead, blankLines, key, keyWord, lineEnd, sectionLine, space } from './lines.js';

export type Dialect = keyof typeof DIALECTS;

/** MySQL's `!include FILE` and `!includedir FOLDER`. */
const include = seq(
  match(/!include(?:dir)?/)
    .role('keyword')
    .as('include'),
  /[ \t]+/,
  match(/\S+(?:[ \t]+\S+)*/)
    .role('string')
    .as('path'),
).hide();

/** A key that has no value is one word, so that `port 80` is a mistake rather than a key. */
const flag = keyWord.role('name').as('flag').hide();

/** A word under a backslash that may end a path: it could be a flag, or the rest of the value. A comment has no rest. */
const strayWord = seq(
  ahead(seq(/(?<=\\[\r\n]+[ \t]*)/, /(?<!(?<!.)[^\S\r\n]*[;#].*[\r\n]+[ \t]*)/, keyWord, lineEnd)),
  commit(fail('the line above ends in a backslash; indent this line to continue it, or put that value in quotes')),
);

export function iniGrammar(dialect: Dialect) {
  const setting = seq(key.as('key'), space, alt('=', ':'), space, DIALECTS[dialect].label('a value').as('value'));
  const entry = seq(space.capture('indent'), alt(include, strayWord, setting, flag), lineEnd, blankLines);
  const entries = entry.many().as('entries');
  return seq(blankLines, entries, seq(sectionLine, blankLines, entries).many().as('sections'));
}

export type Document = Infer<ReturnType<typeof iniGrammar>>;
