// Constructors of the core nodes. Arguments are trusted here: lib/dsl checks what users pass.
import type { Check, Gives, Node, Note, Probe, RegExpNode, Rule } from './node.js';

export const str = (text: string, ignoreCase = false): Node => ({ kind: 'str', text, ignoreCase });

export const match = (source: string, flags = 'su', name = source): RegExpNode => ({
  kind: 'match',
  source,
  flags,
  name,
});

export const probe = (probe: Probe): Node => ({ kind: 'probe', probe });

export const seq = (parts: readonly Node[]): Node => ({ kind: 'seq', parts });

/** Nested choices are flattened, so one built by `reduce` is as shallow as one written out. */
export function alt(options: readonly Node[]): Node {
  let flat: Node[] = [];
  for (const option of options) {
    if (option.kind === 'alt' && !option.longest) flat = flat.concat(option.options);
    else flat.push(option);
  }
  return { kind: 'alt', options: flat, longest: false };
}

export const longest = (options: readonly Node[]): Node => ({ kind: 'alt', options, longest: true });

export const repeat = (body: Node, min = 0, max = Infinity): Node => ({ kind: 'repeat', body, min, max });

export const maybe = (body: Node): Node => ({ kind: 'maybe', body });

export const present = (body: Node): Node => ({ kind: 'look', body, negate: false });

export const absent = (body: Node): Node => ({ kind: 'look', body, negate: true });

export const item = (body: Node): Node => ({ kind: 'item', body });

export const give = (body: Node, gives: Gives): Node => ({ kind: 'yield', body, gives });

export const ignore = (body: Node): Node => give(body, 'nothing');

export const skip = (body: Node): Node => ({ kind: 'skip', body });

export const note = (body: Node, note: Note): Node => ({ kind: 'note', body, note });

export const label = (body: Node, name: string, opaque = false): Node =>
  note(body, opaque ? { type: 'label', name, opaque } : { type: 'label', name });

/** A label on one of the library's own atoms, which then prints as its name. */
export const builtIn = (body: Node, name: string): Node => note(body, { type: 'label', name, builtIn: true });

export const check = (body: Node, check: Check): Node => ({ kind: 'check', body, check });

export const commit = (body: Node): Node => ({ kind: 'commit', body });

export function rule(name: string, define: () => Node): Rule {
  let body: Node | undefined;
  return { kind: 'rule', name, resolve: () => (body ??= define()) };
}

export const any: Node = /* @__PURE__ */ match('.', 'su', 'any character');

export const eof: Node = /* @__PURE__ */ probe('eof');
