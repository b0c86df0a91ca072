// Generates, for each layout of record, a function that picks its rule and calls the handler with the values on the
// builder's stack. Each call site then sees one handler, and the record is only made if no rule matches.
//
//   (b, v, s, i) => { const v0 = v[i], s0 = s[i];
//     if (typeof v0 === 'string') { b.state = DONE;  return handler({ digits: v0 }, new Ctx(b.site, b.at, rule, 0)); }
//     b.unmatched(keys, s, i);  return { int: v0 }; }
import { evaluate } from '../engine/evaluate.js';
import type { Maker, Makers } from '../engine/values/builder.js';
import { type Generates, isGenerated, makersBy, objectLiteral } from '../engine/values/makers.js';
import { DONE, FINISHED, FINISHED_ITEMS, SIMPLE, SIMPLE_ITEMS } from '../engine/values/states.js';
import { listedValues } from '../schema/definitions.js';
import { bindsItself, convertBinding } from '../transform/bindings.js';
import { fallbackOf, fits, takesFinishedNull } from '../transform/match.js';
import { RuleContext } from '../transform/node-context.js';
import type { Capture, OptionalPattern, PatternData, RecordPattern } from '../transform/pattern.js';
import type { Rule, RuleSet } from '../transform/rules.js';
import type { FusedBuilder } from './fused-builder.js';
import { ruleSeesContext } from './sees-context.js';

/** Gives the name under which generated code finds a value. */
type Constant = (value: unknown) => string;

function test(field: PatternData, index: number, k: Constant): string {
  const [value, state] = [`v${index}`, `s${index}`];
  const listOf = (flag: number): string => `(${state}&${flag}||${state}&${FINISHED}&&Array.isArray(${value}))`;
  switch (field.kind) {
    case 'optional':
      return `(${isAbsent(field.inner, index)}||${test(field.inner, index, k)})`;
    case 'text':
      return `typeof ${value}==='string'`;
    case 'node':
      return `${state}&${FINISHED}`;
    case 'simple':
      return `${state}&${SIMPLE}`;
    case 'nodes':
      return listOf(FINISHED_ITEMS);
    case 'sequence':
      return listOf(SIMPLE_ITEMS);
    case 'equal':
      return Number.isNaN(field.value) ? `${value}!==${value}` : `${value}===${k(field.value)}`;
    case 'subtree':
    case 'schema':
      return 'true';
    default:
      field.kind satisfies 'record' | 'list' | 'each' | 'regexp';
      return `${k(fits)}(${k(field)},${value},${state},b.table)`;
  }
}

const isAbsent = (inner: PatternData, index: number): string =>
  `v${index}==null${takesFinishedNull(inner) ? `&&!(s${index}&${FINISHED})` : ''}`;

/** Whether a binding is the record's rest, one of its fields, or a plain value that keys lead to from a field. */
function isInline({ pattern, path, keys }: Capture): boolean {
  if (keys.length === 0) return true;
  if (pattern.kind === 'each') return keys.length === 1 && path.length <= 2 && bindsItself(pattern);
  if (pattern.kind === 'record') return false;
  return keys.length === 1 ? path.length <= 2 : path.length === keys.length && pattern.kind !== 'schema';
}

function converted({ pattern, keys }: Capture, index: number, k: Constant): string {
  const value = `v${index}${keys
    .slice(1)
    .map((key) => `[${JSON.stringify(key)}]`)
    .join('')}`;
  if (pattern.kind === 'each') return `(s${index}&${FINISHED}?${value}.slice():${value})`;
  if (pattern.kind !== 'schema') return value;
  const call = `${k(convertBinding)}(b.site,b.at,${k(pattern.schema)},${value},s${index},${k(keys)})`;
  const listed = listedValues(pattern.schema);
  return listed ? `(${k(listed)}.has(${value})?${value}:${call})` : call;
}

/** The code that tries the first of `rules`. What may have to wait before its handler runs takes the others along. */
function attempt(rules: readonly Rule[], keys: readonly string[], awaits: boolean, k: Constant): string {
  const [rule] = rules;
  const pattern = rule.pattern as RecordPattern;
  const tests = pattern.fields.flatMap((field, position) => {
    const index = keys.indexOf(pattern.keys[position]);
    return index < 0 ? [] : test(field, index, k);
  });
  const condition = `if(${tests.join('&&') || true})`;
  const isGeneral = rule.repeats.length > 0 || !rule.captures.every(isInline);
  if (awaits && (isGeneral || rule.when || rule.captures.some(({ pattern }) => pattern.kind === 'schema'))) {
    return `${condition}return b.tryRules(${k(rules)},${k(keys)},v,s,i);`;
  }
  if (isGeneral) {
    return `${condition}{const r=b.tryRules(${k([rule])},${k(keys)},v,s,i);if(b.state&${FINISHED})return r}`;
  }
  const fallbacks = ['0'];
  const bindings = rule.captures.map((capture, number): [string, string] => {
    const { name, path } = capture;
    if (path.length === 0) return [name, fieldsOf(keys, pattern.keys)];
    const index = keys.indexOf(path[0] as string);
    if (typeof path[1] !== 'object') return [name, converted(capture, index, k)];
    const absent = index < 0 ? 'true' : isAbsent((path[1] as OptionalPattern).inner, index);
    fallbacks.push(`(${absent}?${2 ** number}:0)`);
    return [name, `${absent}?${k(fallbackOf)}(${k(path[1])}):${index < 0 ? 0 : converted(capture, index, k)}`];
  });
  const ctx = ruleSeesContext(rule) ? `new ${k(RuleContext)}(b.site,b.at,${k(rule)},${fallbacks.join('+')})` : 'void 0';
  const when = rule.when ? `if(${k(rule.when)}(o,c))` : '';
  const result = `${awaits ? 'b.settled' : ''}(${k(rule.handler)}(o,c))`;
  return `${condition}{const o=${objectLiteral(bindings)},c=${ctx};${when}{b.state=${DONE};return ${result}}}`;
}

const fieldsOf = (keys: readonly string[], except: readonly string[]): string =>
  objectLiteral(keys.flatMap((key, index) => (except.includes(key) ? [] : [[key, `v${index}`] as const])));

/** Makers for a transform whose patterns are all records or, without one, makers of the tree. */
export const fusedMakers = (
  transform: RuleSet | undefined,
  generates: Generates,
  awaits: boolean,
): Makers<FusedBuilder> =>
  makersBy((layout): Maker<FusedBuilder> => {
    const { keys } = layout;
    const rules = transform?.rulesFor(keys) ?? [];
    if (!isGenerated(generates, layout)) {
      return (builder, values, states, base) => builder.tryRules(rules, keys, values, states, base);
    }
    const constants: unknown[] = [];
    const k: Constant = (value) => `k${constants.push(value) - 1}`;
    const fields = keys.map((_, index) => `const v${index}=v[i+${index}],s${index}=s[i+${index}];`);
    const attempts = rules.map((_, index) => attempt(rules.slice(index), keys, awaits, k));
    const body = `${fields.join('')}${attempts.join('')}b.unmatched(${k(keys)},s,i);return ${fieldsOf(keys, [])}`;
    const names = constants.map((_, index) => `const k${index}=k[${index}];`);
    return evaluate(`${names.join('')}return(b,v,s,i)=>{${body}}`, constants);
  });
