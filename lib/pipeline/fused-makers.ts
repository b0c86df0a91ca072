// Generates, for each shape of record, a function that picks its rule and calls the handler with the values on the
// builder's stack. The record itself is only made if no rule matches.
//
//   (b, v, s, i) => { const v0 = v[i], s0 = s[i];
//     if (typeof v0 === 'string') { b.rule = rule;  b.sort = FINISHED;  return handler({ digits: v0 }, b.context); }
//     b.miss();  return { int: v0 }; }

import { evaluate } from '../engine/evaluate.js';
import { makersBy, objectLiteral } from '../engine/values/makers.js';
import { FINISHED, type Maker, type Makers, OF_ITEMS, SIMPLE } from '../engine/values/values.js';
import { valueAt } from '../transform/match.js';
import type { PatternData, RecordPattern } from '../transform/pattern.js';
import type { Rule, RuleSet } from '../transform/rules.js';

const required = (field: PatternData): PatternData => (field.kind === 'optional' ? field.inner : field);

/** Whether every rule is a record whose fields can be judged without looking inside them. */
export const isFlat = ({ rules }: RuleSet): boolean =>
  rules.every(
    ({ pattern, repeats }) =>
      pattern.kind === 'record' &&
      repeats.length === 0 &&
      pattern.fields.every((field) => !/^(?:record|list|each|optional)$/.test(required(field).kind)),
  );

type Constant = (value: unknown) => string;

function fits(field: PatternData, index: number, k: Constant): string {
  const [value, sort] = [`v${index}`, `s${index}`];
  const listOf = (bit: number): string => `(${sort}&${bit << OF_ITEMS}||${sort}&${FINISHED}&&Array.isArray(${value}))`;
  switch (field.kind) {
    case 'optional':
      return `(${isAbsent(field.inner, index)}||${fits(field.inner, index, k)})`;
    case 'text':
      return `typeof ${value}==='string'`;
    case 'node':
      return `${sort}&${FINISHED}`;
    case 'simple':
      return `${sort}&${SIMPLE}`;
    case 'nodes':
      return listOf(FINISHED);
    case 'sequence':
      return listOf(SIMPLE);
    case 'equal':
      return Number.isNaN(field.value) ? `${value}!==${value}` : `${value}===${k(field.value)}`;
    case 'regexp':
      return `typeof ${value}==='string'&&${value}.search(${k(field.regexp)})>=0`;
    default:
      return 'true';
  }
}

const isAbsent = ({ kind }: PatternData, index: number): string =>
  `v${index}==null${/^(?:node|simple|subtree)$/.test(kind) ? `&&!(s${index}&${FINISHED})` : ''}`;

function attempt(rule: Rule, keys: readonly string[], k: Constant): string {
  const pattern = rule.pattern as RecordPattern;
  const tests = pattern.fields.flatMap((field, place) => {
    const index = keys.indexOf(pattern.keys[place]);
    return index < 0 ? [] : fits(field, index, k);
  });
  const bindings = rule.captures.map(({ name, pattern: bound, path: [key, optional] }): [string, string] => {
    if (key === undefined) return [name, fieldsOf(keys, pattern.keys)];
    const index = keys.indexOf(key as string);
    const value = bound.kind === 'schema' ? `b.convert(${k(bound.schema)},v${index},${index})` : `v${index}`;
    if (!optional) return [name, value];
    const fallback = `${k(valueAt)}(${k(bound)},${k(optional)})`;
    return [name, index < 0 ? fallback : `${isAbsent(bound, index)}?${fallback}:${value}`];
  });
  const fire = `{b.sort=${FINISHED | SIMPLE};return ${k(rule.handler)}(o,b.context)}`;
  const when = rule.when ? `if(${k(rule.when)}(o,b.context))` : '';
  return `if(${tests.join('&&') || true}){const o=${objectLiteral(bindings)};b.rule=${k(rule)};${when}${fire}}`;
}

const fieldsOf = (keys: readonly string[], except: readonly string[]): string =>
  objectLiteral(keys.flatMap((key, index) => (except.includes(key) ? [] : [[key, `v${index}`] as const])));

/** Makers for a flat transform. They need a `FusedBuilder`. */
export const fusedMakers = (transform: RuleSet): Makers =>
  makersBy(({ keys }) => {
    const constants: unknown[] = [];
    const k: Constant = (value) => `k${constants.push(value) - 1}`;
    const attempts = transform.rulesFor(keys).map((rule) => attempt(rule, keys, k));
    const fields = keys.map((_, index) => `const v${index}=v[i+${index}],s${index}=s[i+${index}];`);
    const names = constants.map((_, index) => `const k${index}=k[${index}];`);
    const body = `${fields.join('')}${attempts.join('')}b.miss();return ${fieldsOf(keys, [])}`;
    return evaluate<Maker>(`${names.join('')}return(b,v,s,i)=>{${body}}`, constants);
  });
