import type { CompiledPattern, PatternData, RecordPattern } from './pattern.js';

/** A "yes" guarantees that `earlier` matches all that `later` does. A "no" may be imprecise, as for two RegExps. */
export function hides(earlier: CompiledPattern, later: CompiledPattern): boolean {
  return earlier.repeats.length === 0 && covers(earlier.pattern, later.pattern);
}

function covers(a: PatternData, b: PatternData): boolean {
  if (takesAnything(a)) return true;
  const literal = b.kind === 'equal' ? b.value : undefined;
  switch (a.kind) {
    case 'optional':
      return literal === null || covers(a.inner, b.kind === 'optional' ? b.inner : b);
    case 'simple':
      return ['simple', 'text', 'node', 'equal', 'regexp'].includes(b.kind);
    case 'text':
      return b.kind === 'text' || b.kind === 'regexp' || typeof literal === 'string';
    case 'node':
      return b.kind === 'node';
    case 'equal':
      return literal === a.value;
    case 'regexp':
      if (typeof literal === 'string') return literal.search(a.regexp) >= 0;
      return b.kind === 'regexp' && String(a.regexp) === String(b.regexp);
    case 'list':
      return b.kind === 'list' && a.items.length === b.items.length && a.items.every((p, i) => covers(p, b.items[i]));
    case 'record':
      return b.kind === 'record' && coversRecord(a, b);
    default: {
      a.kind satisfies 'each' | 'schema' | 'sequence' | 'subtree' | 'nodes';
      if (a.kind === 'each' && a.item.repeats.length > 0) return false;
      const [item] = itemPatterns(a) as PatternData[];
      return itemPatterns(b)?.every((other) => covers(item, other)) ?? false;
    }
  }
}

function coversRecord(a: RecordPattern, b: RecordPattern): boolean {
  if (!a.rest && (b.rest || b.keys.some((key) => !a.keys.includes(key)))) return false;
  return a.fields.every((field, index) => {
    const other: PatternData | undefined = b.fields[b.keys.indexOf(a.keys[index])];
    if (field.kind !== 'optional') return other && other.kind !== 'optional' && covers(field, other);
    return other ? covers(field, other) : !b.rest || takesAnything(field.inner);
  });
}

function takesAnything({ kind }: PatternData): boolean {
  return kind === 'subtree' || kind === 'schema';
}

/** For a pattern that matches only lists, patterns of which every item matches one. */
function itemPatterns(pattern: PatternData): readonly PatternData[] | undefined {
  if (pattern.kind === 'list') return pattern.items;
  if (pattern.kind === 'each') return [pattern.item.pattern];
  if (pattern.kind === 'nodes') return [{ kind: 'node', name: '' }];
  return pattern.kind === 'sequence' ? [{ kind: 'simple', name: '' }] : undefined;
}
