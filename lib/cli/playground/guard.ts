// Keeps other sites away from the playground's server, and says what its pages may load.
import type { IncomingMessage } from 'node:http';

/** Any port will do, so that a forwarded one works. */
const LOOPBACK = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

/**
 * Whether a request comes from the playground's own page or from the user. Another site can make a browser send one,
 * either outright, which shows in `Origin` or `Sec-Fetch-Site`, or by pointing its name here, which shows in `Host`.
 */
export function isOwnRequest({ headers, method, url }: IncomingMessage): boolean {
  const { host = '', origin, 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = headers;
  if (!LOOPBACK.test(host)) return false;
  if (origin !== undefined && origin !== `http://${host}`) return false;
  const followsLink = method === 'GET' && url === '/' && destination === 'document';
  return site === 'same-origin' || site === 'none' || followsLink;
}

const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'";

export const DATA_POLICY = `${NOTHING}; frame-ancestors 'none'`;

/** CodeMirror writes its styles into an element, which needs the nonce. */
export const pagePolicy = (nonce: string): string =>
  `${DATA_POLICY}; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self'; connect-src 'self'; frame-src 'self'`;

/** The diagram is built from the grammar's text, so it may style itself and do nothing else. */
export const DIAGRAM_POLICY = `${NOTHING}; frame-ancestors 'self'; style-src 'unsafe-inline'; sandbox allow-same-origin`;
