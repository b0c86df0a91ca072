// A typed wrapper of the railroad-diagrams package, which escapes text and attributes as it prints but has no links.
// @ts-expect-error: the package has no types
import untyped from 'railroad-diagrams';
import { escapeControls } from '../../text/quote.js';
import { widthOf } from '../../text/width.js';

/** A piece of a diagram. Printing lays it out, so each can be used in one place only. */
export interface Track {
  width: number;
  tagName: string;
  attrs: Record<string, string>;
}

interface Railroad {
  Diagram: { INTERNAL_ALIGNMENT: string };
  ComplexDiagram(...items: Track[]): Track & { format(padding: number): object };
  Sequence: new (items: Track[]) => Track;
  Choice: new (straight: number, items: Track[]) => Track;
  Optional(item: Track): Track;
  OneOrMore(item: Track, back?: Track): Track;
  Terminal(text: string): Track;
  NonTerminal(text: string): Track;
  Comment(text: string): Track;
  Skip(): Track;
}

const railroad = (): Railroad => untyped;

const MAX_TEXT_LENGTH = 48;

/** Sized for a monospace font, in which a wide character takes two cells. */
function written(shape: 'Terminal' | 'NonTerminal' | 'Comment', text: string, style: string): Track {
  const all = [...escapeControls(text)];
  const characters = all.length > MAX_TEXT_LENGTH ? [...all.slice(0, MAX_TEXT_LENGTH - 1), '…'] : all;
  const cells = characters.reduce((sum, character) => sum + widthOf(character), 0);
  const track = railroad()[shape](characters.join(''));
  track.width = shape === 'Comment' ? cells * 7 + 4 : cells * 8 + 20;
  track.attrs.class = style;
  return track;
}

export const literal = (text: string): Track => written('Terminal', text, 'literal');

export const pattern = (text: string): Track => written('Terminal', text, 'pattern');

export const remark = (text: string): Track => written('Comment', text, 'remark');

export const key = (name: string): Track => written('Comment', `${name}:`, 'key');

export function link(name: string, anchor: string): Track {
  const track = written('NonTerminal', name, 'rule');
  track.tagName = 'a';
  track.attrs.href = `#${anchor}`;
  return track;
}

export const sequence = (items: Track[]): Track => (items.length === 1 ? items[0] : new (railroad().Sequence)(items));

export const choice = (items: Track[]): Track => (items.length === 1 ? items[0] : new (railroad().Choice)(0, items));

export const optional = (item: Track): Track => railroad().Optional(item);

export const loop = (item: Track, back?: Track): Track => railroad().OneOrMore(item, back);

/** Options start in one column. The package keeps that setting for all its users, so it is put back. */
export function svg(items: Track[]): string {
  const { Diagram, ComplexDiagram } = railroad();
  const alignment = Diagram.INTERNAL_ALIGNMENT;
  Diagram.INTERNAL_ALIGNMENT = 'left';
  try {
    return String(ComplexDiagram(...items).format(10));
  } finally {
    Diagram.INTERNAL_ALIGNMENT = alignment;
  }
}
