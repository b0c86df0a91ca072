// `doc.edit`: collects what a function asks for, and gives the reading of the new text once that is proved.
import { ABSENT, type Key } from '../../places/members.js';
import { outlineOf } from '../../syntax/outline.js';
import { asFunction, asString, refuse } from '../../text/arguments.js';
import { GrammarError } from '../../text/errors.js';
import { isObject, isPromise } from '../../text/objects.js';
import type { Steps } from '../../transform/session.js';
import type { Reader, Reading } from '../reading.js';
import { Changes } from './changes.js';
import { EditError } from './edit-error.js';
import { Search } from './search.js';
import { type Target, Targets } from './target.js';
import type { At, Editable, Scalar } from './types.js';

const SCALARS = ['string', 'number', 'bigint', 'boolean'];

/** @param open gives the changes so far, as long as more may be asked for */
function editable(target: Target, open: () => Changes): Editable {
  return {
    get text() {
      return open().textOf(target);
    },
    replace: (source) => open().replace(target, asString(source, "replace's source")),
    set(value: Scalar) {
      if (!SCALARS.includes(typeof value))
        refuse("set's value", 'a string, a number, a bigint or a boolean', value, 'use replace for other source text');
      open().set(target, value);
    },
    insertBefore: (source) => open().insert(target, 'before', asString(source, "insertBefore's source")),
    insertAfter: (source) => open().insert(target, 'after', asString(source, "insertAfter's source")),
    remove: () => open().remove(target),
    append: (source) => open().append(target, asString(source, "append's source")),
  };
}

export function* edit(reader: Reader, reading: Reading, change: (at: At, value: never) => unknown): Steps<Reading> {
  asFunction(change, "edit's argument", '(at, value) => { ... }');
  const { source, errors, isAccepted, hasValue, value } = reading;
  const outline = isAccepted && hasValue ? outlineOf(reader.plan.program, source, reader.options) : undefined;
  if (!outline) {
    const cause = errors.find(({ name }) => isAccepted || name === 'ParseError') ?? errors[0];
    const at = cause?.offset === undefined ? undefined : { source, offset: cause.offset };
    const problem = !isAccepted ? 'it has syntax errors' : !hasValue ? 'it has no value' : 'its context has changed';
    throw new EditError('edit', [], problem, at, 'the document', cause);
  }
  const changes = new Changes(outline);
  const targets = new Targets(reading, outline);
  let isOpen = true;
  const open = (): Changes => {
    if (!isOpen) throw new GrammarError('an edit can only be asked for while the function given to edit runs');
    return changes;
  };
  function at(node: unknown, ...key: Key[]): Editable {
    if (!isObject(node)) refuse("at's first argument", 'an object', node, 'name other values by their holder and key');
    return editable(targets.of(node, key.length > 0 ? key[0] : ABSENT), open);
  }
  try {
    const result = change(at as At, value as never);
    if (isPromise(result) && !reader.awaits)
      throw new GrammarError('the function given to edit is async, so make the document with parseDocumentAsync');
    if (isPromise(result)) yield result;
  } finally {
    isOpen = false;
  }
  const edited = yield* new Search(reader, reading, outline).run(changes.all());
  if (edited !== reading) for (const warning of edited.warnings) reader.options.onWarning?.(warning);
  return edited;
}
