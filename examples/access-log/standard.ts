// The common and combined formats, with what servers and log collectors usually put before and after them.
import { absent, alt, match, seq } from 'sprig-peg';
import { gap, identity, isoTime, lineEnd, padding, quotedText, size, status, time, user } from './fields.js';

const quoted = <Key extends string>(key: Key) =>
  quotedText.as(key).between('"', '"').role('string').label(`the ${key} in quotes`);

// Prefixes are known by their shape. To pass over just any text would hide a line that was cut short.
const syslogTime = alt(/[A-Z][a-z]{2} +\d\d? \d\d:\d\d:\d\d(?:\.\d+)?/, isoTime);
const colour = seq('\x1b[', /[\d;]*m/).maybe();
const prefixPart = alt(
  seq(/(?:<\d+>)?/, syslogTime, / +\S+ +\S+:(?= )/), // Mar  3 08:00:00 web nginx[7]:
  seq(/<\d+>1 /, isoTime, /(?: \S+){4} (?:-|(?:\[[^\]\r\n]*\])+)/), // <190>1 2024-03-03T08:00:00Z web nginx 7 - -
  seq(isoTime, /(?: std(?:out|err) F)?/), // docker logs --timestamps, and Kubernetes' log files
  seq(colour, /[\w.-]+ +\|/, colour), // docker compose logs
  /[\w.-]+(?:\[\d+\])?:(?= )/, // nginx[7]:
  /\[pod\/\S+\]/, // kubectl logs --prefix
);
const prefix = seq(prefixPart, seq(gap, prefixPart).repeat()).label('a prefix', { opaque: true }).hide();

const host = match(/\S+/).role('name').label('a client address');
const client = seq(host.as('host'), gap, identity.as('identity'), gap, user.as('user'));
const virtualHost = match(/(?:[\w.*-]+|\[[\da-f:]+\])(?::\d+)?/i)
  .role('name')
  .hide();

/** Fields after the agent, as written. A time among them would mean that two lines have run together. */
const extraField = seq(absent(seq('[', time)), alt(/[^\s"]+/, seq('"', quotedText, '"')).repeat(1)).hide();
const extra = seq(extraField, seq(gap, extraField).repeat());

export const standardLine = seq(
  padding,
  seq(prefix.as('prefix'), gap).maybe(),
  alt(client, seq(virtualHost.as('virtualHost'), gap, client)),
  gap,
  time.as('time').between('[', ']'),
  gap,
  quoted('request'),
  gap,
  status.as('status'),
  gap,
  size.as('size'),
  seq(gap, quoted('referer'), gap, quoted('agent'), seq(gap, extra.as('extra')).maybe()).maybe(),
  lineEnd,
);
