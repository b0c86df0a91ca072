// Collects what `ctx.declare` and `ctx.refer` note in the stages of one document.
import type { Span } from '../text/source.js';
import type { Declaration, DeclarationLog } from '../transform/declaration.js';

/** Text that a repair made up has an empty span, and is no name in the text. */
const isSpelt = ({ start, end }: Span): boolean => end.offset > start.offset;

const inTextOrder = (a: Span, b: Span): number => a.start.offset - b.start.offset || a.end.offset - b.end.offset;

export class Declarations implements DeclarationLog {
  /** By span and name, so that a node which is visited twice declares once. */
  readonly #known = new Map<string, Declaration>();
  readonly #uses = new Map<Declaration, Span[]>();

  add({ name, kind, detail, span, extent }: Declaration): Declaration {
    const id = `${span.start.offset} ${span.end.offset} ${name}`;
    let declaration = this.#known.get(id);
    if (!declaration) {
      declaration = { name, kind, detail, span, extent, uses: [] };
      this.#known.set(id, declaration);
      this.#uses.set(declaration, []);
    }
    return declaration;
  }

  /** A declaration of another run, such as that of an imported file, is left as it is. */
  addUse(declaration: Declaration, span: Span): void {
    if (isSpelt(span)) this.#uses.get(declaration)?.push(span);
  }

  /** The declarations in the order of the text, each with its uses. What is noted later changes none of them. */
  finish(): Declaration[] {
    for (const [declaration, spans] of this.#uses) {
      const uses = spans.sort(inTextOrder).filter((span, at) => at === 0 || inTextOrder(span, spans[at - 1]) > 0);
      Object.assign(declaration, { uses });
    }
    this.#uses.clear();
    return [...this.#known.values()].filter(({ span }) => isSpelt(span)).sort((a, b) => inTextOrder(a.span, b.span));
  }
}
