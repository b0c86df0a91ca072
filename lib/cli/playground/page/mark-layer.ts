// A set of styled ranges in an editor that is replaced as a whole, and follows edits until it is.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { StyledRange } from '../protocol.js';

/** `field` goes among an editor's extensions. `set` replaces the marks, whose kinds are the names of CSS classes. */
export function markLayer() {
  const set = StateEffect.define<readonly StyledRange[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, { effects, changes, newDoc }) {
      const marks: readonly StyledRange[] | undefined = effects.find((effect) => effect.is(set))?.value;
      if (!marks) return decorations.map(changes);
      const ranges = marks.flatMap(([name, from, to]) => {
        const end = Math.min(to, newDoc.length);
        return from < end ? [Decoration.mark({ class: name }).range(from, end)] : [];
      });
      return Decoration.set(ranges, true);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { set, field };
}
