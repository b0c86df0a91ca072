// From the text of a line's fields to an entry.
import { z } from 'zod';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Undoes a server's escapes. Runs of \xHH are UTF-8; those that are not, as in a TLS handshake, stay as written. */
function unescaped(field: string): string {
  if (!field.includes('\\')) return field;
  return field.replace(
    /(?:\\x[\da-fA-F]{2})+|\\u([\da-fA-F]{4})|\\(["\\bfnrtv])/g,
    (escaped, code?: string, letter?: string) => {
      if (code) return String.fromCharCode(Number.parseInt(code, 16));
      if (letter) return CONTROLS[letter] ?? letter;
      try {
        return decodeURIComponent(escaped.replaceAll('\\x', '%'));
      } catch {
        return escaped;
      }
    },
  );
}

export const toText = (field: string): string | null => (field === '-' ? null : unescaped(field));
export const toStatus = (field: string): number | null => (field === '-' ? null : Number(field));
export const toSize = (field: string): number => (field === '-' ? 0 : Number(field));

/** 31/Jan/2024:23:59:00 +0100 to 2024-01-31T23:59:00+01:00. A time in that form already stays as it is. */
export function toIso(time: string): string {
  if (time[2] !== '/') return time;
  const month = String(MONTHS.indexOf(time.slice(3, 6).toLowerCase()) + 1).padStart(2, '0');
  return `${time.slice(7, 11)}-${month}-${time.slice(0, 2)}T${time.slice(12, 20)}${time.slice(21, 24)}:${time.slice(24)}`;
}

export function toRequest(field: string) {
  const request = toText(field);
  const [, method = null, target = null, protocol = null] = request?.match(/^([A-Z-]+) (.+) (HTTP\/[\d.]+)$/) ?? [];
  return { request, method, target, protocol };
}

const ipv6 = z.ipv6();

/** An IPv6 address may end in a zone, such as %eth0. */
const isHost = (host: string): boolean => /^[\w.-]+$/.test(host) || ipv6.safeParse(host.replace(/%\w+$/, '')).success;

export const Entry = z.object({
  /** What syslog or a container put before the line. */
  prefix: z.string().optional(),
  /** The site that was asked, with its port if the log has it. */
  virtualHost: z.string().optional(),
  host: z.string().refine(isHost, 'expected an IP address or a host name'),
  identity: z.string().nullable(),
  user: z.string().nullable(),
  time: z.iso.datetime({ offset: true, error: 'there is no such date or time' }).transform((iso) => new Date(iso)),
  /** What the client sent. The next three are `null` unless it is an HTTP request. */
  request: z.string().nullable(),
  method: z.string().nullable(),
  target: z.string().nullable(),
  protocol: z.string().nullable(),
  status: z.int().nullable(),
  /** The bytes in the response's body; Apache writes 0 as "-". */
  size: z.int(),
  referer: z.string().nullable(),
  agent: z.string().nullable(),
  /** The fields after the agent, as written. */
  extra: z.string().optional(),
});
