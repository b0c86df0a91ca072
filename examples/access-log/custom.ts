// The grammar of a line in any layout, built from the server's own description of it.
import { type Atom, alt, match, seq } from 'sprig-peg';
import { z } from 'zod';
import { Entry, toIso, toRequest, toSize, toStatus, toText } from './entry.js';
import { isoTime, lineEnd, quotedText, size, skip, status, time, user } from './fields.js';
import { readLogFormat } from './log-format.js';

/** The variables that have a key in `Entry`, in lower case where they name a header. The first in a format gets it. */
const VARIABLES = {
  virtualHost: ['$host', '$server_name', '%v', '%V'],
  host: ['$remote_addr', '%h', '%a'],
  identity: ['%l'],
  user: ['$remote_user', '%u'],
  time: ['$time_local', '$time_iso8601', '%t'],
  request: ['$request', '%r'],
  method: ['$request_method', '%m'],
  target: ['$request_uri', '%U%q'],
  protocol: ['$server_protocol', '%H'],
  status: ['$status', '%>s', '%s'],
  size: ['$body_bytes_sent', '%b', '%B'],
  referer: ['$http_referer', '%{referer}i'],
  agent: ['$http_user_agent', '%{user-agent}i'],
};

/** A key of `Entry` if one fits and is free, or else the variable as it is written, such as `$request_time`. */
function keyFor(variable: string, taken: Set<string>): string {
  const spelling = variable.replace(/\{.*\}/, (header) => header.toLowerCase());
  const [known] = Object.entries(VARIABLES).find(([, variables]) => variables.includes(spelling)) ?? [];
  let key = known && !taken.has(known) ? known : variable;
  for (let count = 2; taken.has(key); count++) key = `${variable} ${count}`;
  taken.add(key);
  return key;
}

/** One word, or a list such as nginx writes for several proxies or upstream servers: `a, b : c`. */
const words = match(/(?:\S+?(?:, | : ))*\S*/);

/** What a field can hold, which depends on the literal text that comes after it. */
function patternFor(key: string, variable: string, after: string): Atom<string> {
  if (variable === '$time_iso8601') return isoTime;
  if (variable === '$time_local' || variable === '%t') return time;
  if (key === 'status') return status;
  if (key === 'size') return size;
  if (after.startsWith('"')) return quotedText;
  if (key === 'user' && after.startsWith(' [')) return user;
  const mayHoldSpaces = (key === 'request' || key === 'agent') && after !== ' ';
  if (!mayHoldSpaces && /^(?:$| (?!: ))/.test(after)) return words;
  const character = alt(/\\./, /[^\r\n]/).hide();
  return (after ? character.except(after) : character).repeat();
}

function toEntry(fields: Record<string, string>): Record<string, unknown> {
  const entry: Record<string, unknown> = {};
  for (const [key, text] of Object.entries(fields)) {
    if (key === 'time') entry.time = toIso(text);
    else if (key === 'status') entry.status = toStatus(text);
    else if (key === 'size') entry.size = toSize(text);
    else if (key === 'host' || key === 'virtualHost') entry[key] = text;
    else entry[key] = toText(text);
  }
  // A field of its own, such as $request_method, goes before the part of the request.
  return 'request' in fields ? { ...toRequest(fields.request), ...entry } : entry;
}

const Fields = z.record(z.string(), z.string());
const CustomEntry = Entry.partial().catchall(z.string().nullable());

/** Parsers for logs in the layout that nginx's `log_format` or Apache's `LogFormat` gives. */
export function fromLogFormat(logFormat: string) {
  const { before, fields } = readLogFormat(logFormat);
  const taken = new Set<string>();
  const parts = fields.flatMap(({ variable, after }, index) => {
    const key = keyFor(variable, taken);
    // Apache's %t writes its own brackets.
    const field = patternFor(key, variable, fields[index + 1]?.variable === '%t' ? `${after}[` : after).as(key);
    return [variable === '%t' ? field.between('[', ']') : field, after];
  });
  const entry = seq(before, ...parts, lineEnd);
  const line = entry.pipe(Fields).pipe(toEntry).pipe(CustomEntry);
  return { line, file: alt(skip.ignore(), line).repeat(), skip };
}
