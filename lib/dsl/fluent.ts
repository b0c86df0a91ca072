// The methods of atoms and pipelines that make a new atom. Those that run a parser are in runner.ts.
import { absent, check, give, ignore, label, maybe, note, present, repeat } from '../atoms/make.js';
import type { Message, Node, Role, Words } from '../atoms/node.js';
import { between, except, many, repeatUntil, sepBy } from '../atoms/vocabulary.js';
import {
  asCount,
  asCounts,
  asFlag,
  asFunction,
  asLimit,
  asNonEmpty,
  asOptions,
  asString,
  asWords,
  refuse,
} from '../text/arguments.js';
import type { Atom } from './atom.js';
import { Runner } from './runner.js';
import { nodeOf, toNode } from './to-node.js';

const ROLES: readonly Role[] = ['keyword', 'name', 'string', 'number', 'symbol', 'comment', 'space'];

/**
 * A pipeline: the methods that it shares with an atom, each of which gives an atom. `Parser` types and documents them.
 */
class Composable extends Runner {
  override pipe(stage: unknown): Composable {
    const { node, stages } = super.pipe(stage);
    return new Composable(node, stages);
  }

  as(name: string): Fluent {
    return new Fluent({ kind: 'as', body: nodeOf(this), name: asString(name, 'the name given to as') });
  }

  maybe(): Fluent {
    return new Fluent(maybe(nodeOf(this)));
  }

  many(options?: unknown): Fluent {
    const { min, max } = asOptions(options, 'many', ['min', 'max']);
    return new Fluent(many(nodeOf(this), ...asCounts(min, max, 'many')));
  }

  sepBy(separator: unknown, options?: unknown): Fluent {
    const { min, max, trailing = 'never' } = asOptions(options, 'sepBy', ['min', 'max', 'trailing']);
    if (trailing !== 'never' && trailing !== 'optional' && trailing !== 'required') {
      refuse("sepBy's trailing", '"never", "optional" or "required"', trailing);
    }
    const gap = toNode(separator, "sepBy's separator");
    return new Fluent(sepBy(nodeOf(this), gap, ...asCounts(min, max, 'sepBy'), trailing));
  }

  between(open: unknown, close: unknown): Fluent {
    return new Fluent(between(nodeOf(this), toNode(open, "between's open"), toNode(close, "between's close")));
  }

  label(name: string, options?: unknown): Fluent {
    const { opaque } = asOptions(options, 'label', ['opaque']);
    return new Fluent(label(nodeOf(this), asNonEmpty(name, "label's name"), asFlag(opaque, "label's opaque")));
  }
}

/** An atom: the further methods that `Atom` types and documents. */
class Fluent extends Composable implements Record<keyof Omit<Atom, '~shape'>, unknown> {
  repeat(min?: number, max?: number): Fluent {
    return new Fluent(repeat(this.node, ...asCounts(min, max, 'repeat')));
  }

  present(): Fluent {
    return new Fluent(present(this.node));
  }

  absent(): Fluent {
    return new Fluent(absent(this.node));
  }

  ignore(): Fluent {
    return new Fluent(ignore(this.node));
  }

  text(): Fluent {
    return new Fluent(give(this.node, 'source'));
  }

  replaceWith(text: string): Fluent {
    return new Fluent(give(this.node, { text: asString(text, "replaceWith's text") }));
  }

  except(excluded: unknown): Fluent {
    return new Fluent(except(this.node, toNode(excluded, "except's argument")));
  }

  repeatUntil(end: unknown, options?: unknown): Fluent {
    const { min = 0 } = asOptions(options, 'repeatUntil', ['min']);
    return new Fluent(repeatUntil(this.node, toNode(end, "repeatUntil's end"), asCount(min, "repeatUntil's min")));
  }

  where(test: (text: string) => boolean, message: Message): Fluent {
    asFunction(test, "where's test", '(text) => boolean');
    if (typeof message !== 'string' && typeof message !== 'function') {
      refuse("where's message", 'a string or a function of the text', message);
    }
    return new Fluent(check(this.node, { type: 'where', test, message }));
  }

  capture(name: string): Fluent {
    return new Fluent({ kind: 'capture', body: this.node, name: asString(name, "capture's name") });
  }

  nested(inner: unknown): Fluent {
    return new Fluent({ kind: 'nested', body: this.node, inner: toNode(inner, "nested's argument") });
  }

  role(role: Role): Fluent {
    if (!ROLES.includes(role)) refuse("role's kind", `one of ${ROLES.join(', ')}`, role);
    return new Fluent(note(this.node, { type: 'role', role }));
  }

  hide(): Fluent {
    return new Fluent(note(this.node, { type: 'hide' }));
  }

  explain(reason: string): Fluent {
    return new Fluent(note(this.node, { type: 'explain', reason: asNonEmpty(reason, "explain's reason") }));
  }

  suggest(words: Words, options?: unknown): Fluent {
    const { max, level = 0 } = asOptions(options, 'suggest', ['max', 'level']);
    return new Fluent(
      note(this.node, {
        type: 'suggest',
        words: typeof words === 'function' ? words : asWords(words, "suggest's words"),
        max: asLimit(max, "suggest's max"),
        level: asCount(level, "suggest's level"),
      }),
    );
  }

  recover(sync: unknown): Fluent {
    return new Fluent({ kind: 'recover', body: this.node, sync: toNode(sync, "recover's sync") });
  }
}

/** The boundary between untyped nodes and typed atoms: the caller's signature vouches for the shape. */
export const toAtom = <S>(node: Node): Atom<S> => new Fluent(node) as unknown as Atom<S>;
