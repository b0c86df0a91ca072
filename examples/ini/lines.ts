// What a line can hold besides a value.
import { type AtomLike, absent, alt, backref, chars, eof, match, seq } from 'sprig-peg';

/** Like `present`, but an error is never placed in the text that it looked at, which may be on a later line. */
export const ahead = (atom: AtomLike) => absent(absent(atom)).hide();

export const space = match(/[^\S\r\n]*/).hide();
export const comment = match(/[;#][^\r\n]*/)
  .role('comment')
  .label('a comment');
export const lineEnd = seq(space, comment.maybe(), alt(chars.newline, eof));
export const blankLines = lineEnd.except(eof).repeat().hide();
export const commentLines = seq(space, comment, chars.newline).repeat().hide().ignore();

/** The indentation of the present setting's key, and some more. A tab is no deeper than spaces, nor the reverse. */
export const deeperIndent = seq(backref('indent'), /[ \t]+/).hide();

/** One word of a key, such as `port`, `Name[de]` or `extension[]`. */
export const keyWord = match(/[^\s\p{C}=:;#"'{}<>[][^\s\p{C}=:;#"{}<>]*/u);
export const key = seq(
  keyWord,
  seq(/[ \t]+/, keyWord)
    .hide()
    .repeat(),
)
  .role('name')
  .label('a key');

// Brackets may stand in a name in pairs, as in [*.[ch]], or within quotes, as in [branch "a]"].
const nameWord = alt(/"(?:[^"\\\r\n]|\\.)*"/, /\[[^\s[\]]*\]/, /[^\s[\]]/)
  .hide()
  .repeat(1);
const name = seq(
  nameWord,
  seq(/[ \t]+/, nameWord)
    .hide()
    .repeat(),
)
  .role('name')
  .label("a section's name");

export const sectionLine = seq(space, '[', space, name.as('name'), space, ']', lineEnd);

/** The start of a line that could be a setting, which `lib==2.0`, `--mode=fast` and a URL are not. */
export const settingStart = match(/[\p{L}\p{N}_][\p{L}\p{N}_.@[\] -]*\t*(?:=(?!=)|:(?![/\\:]))/u);
