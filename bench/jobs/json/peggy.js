import peggy from 'peggy';
import { unescaped } from '../../support/unescape.js';

export const source = String.raw`
document = _ @value _
value = object / array / string / number / "true" { return true; } / "false" { return false; } / "null" { return null; }
object = "{" _ members:member|.., _ "," _| _ "}" {
  const object = {};
  for (const member of members) object[member[0]] = member[1];
  return object;
}
member = @string _ ":" _ @value
array = "[" _ @value|.., _ "," _| _ "]"
string "string" = '"' content:$([^"\\\x00-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"' { return options.unescaped(content); }
number "number" = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return Number(digits); }
_ "space" = [ \t\r\n]*
`;

const { parse } = peggy.generate(source);

export default (text) => parse(text, { unescaped });
