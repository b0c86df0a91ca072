// Writes text for the terms of a RegExp. Anchors, negative lookaheads and lookbehinds are left to a guard on the whole.
import type { RegExpFacts } from '../../atoms/regexp-analysis.js';
import type { Term } from '../../atoms/regexp-syntax.js';
import { memberOf, stringsOf } from './characters.js';
import { DONE, type Task, type Tasks, type Writer } from './writer.js';

/** Runs `body`, and then goes back, so that what follows has to agree with what it wrote. */
export function writeAhead(writer: Writer, body: Task): Tasks {
  const { at, tokenEnd } = writer.draft;
  return [body, writer.restoring({ at, tokenEnd })];
}

/** @param plain whether to keep the text short and ordinary */
export function writeTerm(writer: Writer, pattern: RegExpFacts, term: Term, plain: boolean): Tasks {
  const { dice, draft, ahead } = writer;
  const task = (part: Term) => () => writeTerm(writer, pattern, part, plain);
  switch (term.type) {
    case 'char': {
      const set = pattern.setOf(term.source);
      const member = ahead
        ? draft.text.slice(draft.at, Math.max(set.step(draft.text, draft.at), 0))
        : memberOf(set, term.source, dice, plain);
      return member ? writer.write(member) : writer.reject();
    }
    case 'strings': {
      const member: string | undefined = dice.pick(stringsOf(term.source, pattern.flags));
      return member === undefined ? writer.reject() : writer.write(member);
    }
    case 'backref':
      return writer.write(draft.groups.get(term.group() as Term) ?? '');
    case 'seq':
      return term.terms.map(task);
    case 'alt':
      return [task(dice.pick(term.terms))];
    case 'repeat': {
      const eagerness = dice.pick(plain ? [0.05, 0.05, 0.5] : [0.3, 0.6, 0.8]);
      const round = (count: number): Tasks => {
        const decided = writer.ahead;
        const wanted = decided ? (pattern.starts(term.term) & decided ? 0.95 : 0) : eagerness;
        if (count < term.min || (count < term.max && dice.chance(term.max === 1 && !plain ? 0.5 : wanted))) {
          return [task(term.term), () => round(count + 1)];
        }
        return DONE;
      };
      return [() => round(0)];
    }
    case 'look':
      return term.open === '(?=' && dice.chance(0.5) ? writeAhead(writer, task(term.term)) : DONE;
    case 'edge':
      return DONE;
    case 'group':
    case 'modified': {
      const from = draft.at;
      const remember = (): Tasks => {
        const { groups, text, at } = writer.draft;
        writer.draft.groups = new Map(groups).set(term.term, text.slice(from, at));
        return DONE;
      };
      return term.open.endsWith(':') ? [task(term.term)] : [task(term.term), remember];
    }
  }
}
