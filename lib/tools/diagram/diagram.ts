// `diagram`: lays out one page with a railroad diagram for each rule.
import type { Node, Rule } from '../../atoms/node.js';
import type { Parser } from '../../dsl/parser.js';
import { escapeControls } from '../../text/quote.js';
import { partsOf } from '../parts-of.js';
import { Drawing } from './drawing.js';
import { remark, svg, type Track } from './railroad.js';
import { STYLE } from './style.js';

/** A longer sequence goes on in a new row. In pixels. */
const MAX_ROW_WIDTH = 920;

interface Section {
  name: string;
  anchor: string;
  body: Node;
  users: Set<Section>;
}

const html = (text: string): string => escapeControls(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const linkTo = ({ name, anchor }: Section): string => `<a href="#${anchor}">${html(name)}</a>`;

/** `fromPeg` follows its root rule with the empty text, which is not worth a diagram of its own. */
function withoutEmptyEnd(node: Node): Node {
  const [first, last, ...others] = node.kind === 'seq' ? node.parts : [];
  return first?.kind === 'rule' && last?.kind === 'str' && last.text === '' && others.length === 0 ? first : node;
}

/**
 * Railroad diagrams of a grammar, as the source of one HTML page that needs no script, font or other file.
 * Each rule that the parser reaches has a diagram, linked to those that it uses and those that use it.
 */
export function diagram(parser: Parser): string {
  const node = withoutEmptyEnd(partsOf(parser, 'diagram').node);
  const sections = new Map<Node, Section>();
  const anchors = new Set<string>();
  const sectionOf = (owner: Node, name: string, body: Node): Section => {
    const section = sections.get(owner) ?? { name, anchor: freshAnchor(name, anchors), body, users: new Set() };
    sections.set(owner, section);
    return section;
  };
  const root = node.kind === 'rule' ? sectionOf(node, node.name, node.resolve()) : sectionOf(node, 'grammar', node);

  const pictures = new Map<Section, string>();
  for (const section of sections.values()) {
    const anchorOf = (rule: Rule): string => {
      const used = sectionOf(rule, rule.name, rule.resolve());
      used.users.add(section);
      return used.anchor;
    };
    pictures.set(section, rows(new Drawing(anchorOf).draw(section.body)).map(svg).join(''));
  }

  const parts = Array.from(pictures, ([{ name, anchor, users }, picture]) => {
    const usedBy = users.size > 0 ? `<p>Used by ${[...users].map(linkTo).join(', ')}</p>\n` : '';
    return `<section id="${anchor}">\n<h2>${html(name)}</h2>\n${picture}${usedBy}</section>\n`;
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${html(root.name)}: railroad diagrams</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Railroad diagrams</h1>
${sections.size > 1 ? `<nav>${[...sections.values()].map(linkTo).join(' ')}</nav>\n` : ''}${parts.join('')}</body>
</html>
`;
}

/** Safe in an attribute and a URL, and different even for two rules of one name. */
function freshAnchor(name: string, taken: Set<string>): string {
  const stem = `rule-${name.replace(/[^\w.-]/g, '_')}`;
  let anchor = stem;
  for (let count = 2; taken.has(anchor); count++) anchor = `${stem}-${count}`;
  taken.add(anchor);
  return anchor;
}

function rows(tracks: readonly Track[]): Track[][] {
  const all: Track[][] = [];
  let row: Track[] = [];
  let width = 0;
  for (const track of tracks) {
    // A capture's key stays with what it names.
    if (width > 0 && width + track.width > MAX_ROW_WIDTH && row.at(-1)?.attrs.class !== 'key') {
      all.push([...row, remark('…')]);
      row = [remark('…')];
      width = 0;
    }
    row.push(track);
    width += track.width + 20;
  }
  return [...all, row];
}
