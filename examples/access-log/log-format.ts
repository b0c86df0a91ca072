// Reads nginx's `log_format` and Apache's `LogFormat`, to the variables and the literal text around them.
import { alt, lexer, match, seq, str } from 'sprig-peg';

const escaped = alt(str('\\t').replaceWith('\t'), seq(str('\\').ignore(), /["'\\]/));

// Variables that touch, as in $uri$is_args$args, are one field, since nothing in a line divides them.
const nginxVariables = seq(/\$/, alt(/\w+/, match(/\w+/).between('{', '}'))).repeat(1);
const apacheVariables = match(/%(?:!?\d+(?:,\d+)*)?[<>]?(?:\{[^}]*\})?(?:\^t[io]|[a-zA-Z])/).repeat(1);

const nginxText = alt(escaped, /[^$]/).repeat();
const apacheText = alt(escaped, str('%%').replaceWith('%'), /[^%]/).repeat();

const formatOf = (variables: typeof apacheVariables, text: typeof apacheText) =>
  seq(
    text.as('before'),
    seq(variables.label('a variable').as('variable'), text.as('after')).many({ min: 1 }).as('fields'),
  );

const format = alt(formatOf(nginxVariables, nginxText), formatOf(apacheVariables, apacheText));

// The directives, as they stand in a configuration. Their strings keep their escapes, which `format` reads.
const lex = lexer({ space: /\s|\\\r?\n/, lineComment: '#' });
const string = lex.token(
  alt(
    match(/(?:[^'\\]|\\.)*/).between("'", "'"),
    alt(match(/\\\r?\n/).ignore(), /[^"\\]|\\./)
      .repeat()
      .between('"', '"'),
  ),
);
const name = lex.token(/[\w=-]+/).ignore();
const directive = lex.fully(
  alt(
    seq(lex.keyword('log_format').ignore(), name.repeat(1), string.repeat(1), lex.symbol(';').maybe().ignore()),
    seq(lex.keyword('LogFormat').ignore(), string, name.maybe()),
  ),
);

/** Takes the format alone, or the whole directive. A mistake in it is a `ParseError`. */
export function readLogFormat(text: string) {
  const options = { source: 'log format' };
  return format.parse(
    /^\s*(?:log_format|LogFormat)\s/.test(text) ? directive.parse(text, options) : text.trim(),
    options,
  );
}
