// JSON by recursive descent in plain JavaScript, with no library. It accepts and gives what `JSON.parse` does.
const ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

let text = '';
let at = 0;

export default function parse(input) {
  text = input;
  at = 0;
  const result = value();
  skipSpace();
  if (at < text.length) fail();
  return result;
}

function fail() {
  throw new SyntaxError(`unexpected input at ${at}`);
}

/** The code unit at `index`, or -1. V8 slows a `charCodeAt` for good once it has read past the end. */
const codeAt = (index) => (index < text.length ? text.charCodeAt(index) : -1);

/** Gives the next code unit after any space. */
function skipSpace() {
  let code = codeAt(at);
  while (code === 32 || code === 10 || code === 13 || code === 9) code = codeAt(++at);
  return code;
}

function expect(code) {
  if (skipSpace() !== code) fail();
  at++;
}

function value() {
  switch (skipSpace()) {
    case 34: // "
      at++;
      return string();
    case 123: // {
      at++;
      return object();
    case 91: // [
      at++;
      return array();
    case 116:
      return word('true', true);
    case 102:
      return word('false', false);
    case 110:
      return word('null', null);
    default:
      return number();
  }
}

function word(spelling, result) {
  if (!text.startsWith(spelling, at)) fail();
  at += spelling.length;
  return result;
}

function object() {
  const result = {};
  if (skipSpace() !== 125) {
    for (;;) {
      expect(34);
      const key = string();
      expect(58);
      if (key !== '__proto__') result[key] = value();
      else Object.defineProperty(result, key, { value: value(), writable: true, enumerable: true, configurable: true });
      if (skipSpace() !== 44) break;
      at++;
    }
  }
  expect(125);
  return result;
}

function array() {
  const result = [];
  if (skipSpace() !== 93) {
    for (;;) {
      result.push(value());
      if (skipSpace() !== 44) break;
      at++;
    }
  }
  expect(93);
  return result;
}

/** Reads from after the opening quote. */
function string() {
  for (let result = ''; ; result += escaped()) {
    let end = at;
    let code = codeAt(end);
    while (code >= 32 && code !== 34 && code !== 92) code = codeAt(++end);
    result += text.slice(at, end);
    at = end;
    if (code < 32) fail();
    at++;
    if (code === 34) return result;
  }
}

/** Reads from after the backslash. */
function escaped() {
  const letter = text[at++];
  if (letter !== 'u') return ESCAPES[letter] ?? fail();
  const hex = text.slice(at, at + 4);
  if (!/^[\da-f]{4}$/i.test(hex)) fail();
  at += 4;
  return String.fromCharCode(Number.parseInt(hex, 16));
}

/** Reads one digit or more, and gives their value, which is exact for up to 15. */
function digits() {
  const start = at;
  let sum = 0;
  for (let code = codeAt(at); code >= 48 && code <= 57; code = codeAt(++at)) sum = sum * 10 + (code - 48);
  if (at === start) fail();
  return sum;
}

function number() {
  const start = at;
  const isNegative = codeAt(at) === 45;
  if (isNegative) at++;
  let whole = 0;
  if (codeAt(at) === 48) at++;
  else whole = digits();
  const wholeEnd = at;
  if (codeAt(at) === 46) {
    at++;
    digits();
  }
  if (codeAt(at) === 101 || codeAt(at) === 69) {
    const sign = codeAt(++at);
    if (sign === 43 || sign === 45) at++;
    digits();
  }
  if (at > wholeEnd || at - start > 15) return Number(text.slice(start, at));
  return isNegative ? -whole : whole;
}
