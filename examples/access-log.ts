// The access logs of Apache and nginx. The default export reads one line, so it serves `stream`:
//
//   for await (const entry of line.stream(createReadStream('access.log'), { skip })) ...
//
// It knows the common and combined formats. For another layout, give the server's format to `fromLogFormat`.
import { alt, optional, text, transform } from 'sprig-peg';
import { z } from 'zod';
import { Entry, toIso, toRequest, toSize, toStatus, toText } from './access-log/entry.js';
import { skip } from './access-log/fields.js';
import { standardLine } from './access-log/standard.js';

export { fromLogFormat } from './access-log/custom.js';
export { Entry, skip };

const toEntry = transform<z.input<typeof Entry>>().rule(
  {
    prefix: optional(text()),
    virtualHost: optional(text()),
    host: text(),
    identity: text(),
    user: text(),
    time: text(),
    request: text(),
    status: text(),
    size: text(),
    referer: optional(text(), '-'),
    agent: optional(text(), '-'),
    extra: optional(text()),
  },
  (fields) => {
    const entry: z.input<typeof Entry> = {
      host: fields.host,
      identity: toText(fields.identity),
      user: toText(fields.user),
      time: toIso(fields.time),
      ...toRequest(fields.request),
      status: toStatus(fields.status),
      size: toSize(fields.size),
      referer: toText(fields.referer),
      agent: toText(fields.agent),
    };
    if (fields.prefix) entry.prefix = fields.prefix;
    if (fields.virtualHost) entry.virtualHost = fields.virtualHost;
    if (fields.extra) entry.extra = fields.extra;
    return entry;
  },
);

/** A whole log, to an array of entries. */
export const file = alt(skip, standardLine).repeat().pipe(toEntry).pipe(z.array(Entry));

/** One line, to an entry. */
export const line = standardLine.pipe(toEntry).pipe(Entry);

export default line;
