import type { Span, StageContext } from 'sprig-peg';
import type { Document } from './grammar.js';

export type Lists = boolean | readonly string[];

type Section = Record<string, unknown>;

/** Without a prototype, "constructor" and "__proto__" are names like any other. */
const createSection = (): Section => Object.create(null);

/** Lower case, except for the part in quotes of a name such as `branch "Fix"`. */
const sectionKey = (name: string): string => name.replace(/^[^"]+/, (start) => start.toLowerCase());

/** One object with the settings above the first section, and an object in it for each section. */
export function toObject(document: Document, lists: Lists, ctx: StageContext): object {
  const listKeys = typeof lists === 'boolean' ? [] : lists.map((key) => key.toLowerCase());
  const root = createSection();
  const sections = new Map<string, Section>();

  function put(section: Section, key: string, value: unknown, span: Span | undefined, advice = ''): void {
    if (key in section) {
      ctx.report(`${key} is already set on line ${ctx.spanOf(section, key)?.start.line}${advice}`, span);
    } else {
      section[key] = value;
      ctx.locate(section, undefined, { [key]: span });
    }
  }

  function append(section: Section, key: string, value: unknown, span: Span | undefined): void {
    if (!(key in section)) put(section, key, [], span);
    const earlier = section[key];
    const list = Array.isArray(earlier) ? earlier : ctx.locate([earlier], undefined, { 0: ctx.spanOf(section, key) });
    section[key] = ctx.locate(list, undefined, { [list.length]: span });
    list.push(value);
  }

  function set(section: Section, name: string, value: string | null, span: Span | undefined): void {
    const key = name.toLowerCase();
    if (listKeys.includes(key) || (lists === true && key in section)) append(section, key, value, span);
    else put(section, key, value, span, `; to get all its values, use the option lists: ['${key}'] or lists: true`);
  }

  function fill(section: Section, entries: Document['entries']): void {
    for (const entry of entries) {
      if ('include' in entry) append(root, entry.include, entry.path, ctx.spanOf(entry, 'path'));
      else if ('flag' in entry) set(section, entry.flag, null, ctx.spanOf(entry, 'flag'));
      else set(section, entry.key, entry.value, ctx.spanOf(entry, 'value'));
    }
  }

  fill(root, document.entries);
  for (const each of document.sections) {
    const key = sectionKey(each.name);
    // A section that comes twice goes on where it left off.
    const section = sections.get(key) ?? createSection();
    if (!sections.has(key)) put(root, key, section, ctx.spanOf(each, 'name'));
    sections.set(key, section);
    fill(section, each.entries);
  }
  return root;
}
