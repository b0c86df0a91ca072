// Writes a grammar's text as a TypeScript module, for `sprig convert`. Its default export is the parser.
import { fail } from '../dsl/vocabulary.js';
import type { Source } from '../text/source.js';
import type { Linked } from './link.js';
import { assemble, prepare } from './load.js';
import { gapError, gapsIn, rulesInUse } from './missing.js';
import type { NotationName } from './notations.js';
import type { GrammarPlan } from './plan/grammar-plan.js';
import { subterms, type Term } from './plan/terms.js';
import type { GrammarText } from './read/read-text.js';
import type { NotationReader } from './read/reader.js';
import type { GrammarComment } from './syntax.js';
import { HELPER_SOURCE } from './write/helper-source.js';
import { commentLines, propertyAccess, propertyKey, stringLiteral } from './write/literals.js';
import { attach, commentsByRule } from './write/place-comments.js';
import { TermWriter, WIDTH } from './write/term-writer.js';

const INDENT = '    ';

/** Why the default export is more than the rules. */
const ON_START: Readonly<Record<NotationReader['choice'], string[]>> = {
  any: ['// Under `backtracking`, options have no order and a repeat gives text back. A rule used alone needs it too.'],
  first: ['// The empty text at the end keeps a last choice from trying its next option when input is left over.'],
  sprig: [],
};

const usesRules = (term: Term): boolean => term.type === 'rule' || subterms(term).some(usesRules);

/** The comments as lines among the rules. Where the text has a blank line between two, so have these. */
function linesOf(comments: readonly GrammarComment[], source: Source): string[] {
  return comments.flatMap(({ text, from }, index) => {
    const isApart = index > 0 && source.position(from).line > source.position(comments[index - 1].to).line + 1;
    return [...(isApart ? [''] : []), ...commentLines(text).map((line) => INDENT + line)];
  });
}

/** The members of the object that is given to `grammar`. Those with comments or several lines stand apart. */
function writeRules(text: GrammarText, linked: Linked, plan: GrammarPlan, writer: TermWriter): string {
  const [byDefinition, last] = commentsByRule(text);
  const byName = new Map(
    [...plan.rules.keys()].map((name) => [
      linked.folded(name),
      { above: [] as GrammarComment[], within: [] as GrammarComment[] },
    ]),
  );
  for (const [{ name }, { above, within }] of byDefinition) {
    const own = byName.get(linked.folded(name));
    for (const comment of above) own?.above.push(comment);
    for (const comment of within) own?.within.push(comment);
  }
  const members = Array.from(plan.rules, ([name, term]) => {
    const { above = [], within = [] } = byName.get(linked.folded(name)) ?? {};
    attach(term, within, writer.comments);
    const head = `${propertyKey(name)}: (${usesRules(term) ? 'r' : ''}) => `;
    return [...linesOf(above, text.source), writer.line(head, term, INDENT)].join('\n');
  });
  if (last.length > 0) members.push(linesOf(last, text.source).join('\n'));
  const isApart = (index: number): boolean => members[index].includes('\n') || members[index - 1].includes('\n');
  return members.map((member, index) => (index > 0 && isApart(index) ? `\n${member}` : member)).join('\n');
}

function writeImports({ imports, helpers }: TermWriter): string {
  const names = new Set(['grammar', ...imports, ...[...helpers].flatMap((name) => HELPER_SOURCE[name].imports)]);
  const others = names.delete('asNode') ? "\nimport { asNode } from 'sprig-peg/notation';" : '';
  const key = (name: string): string => name.replace('type ', '');
  const sorted = [...names].sort((a, b) => (key(a) < key(b) ? -1 : 1));
  const line = `import { ${sorted.join(', ')} } from 'sprig-peg';`;
  const lines = `import {\n${sorted.map((name) => `  ${name},\n`).join('')}} from 'sprig-peg';`;
  return (line.length <= WIDTH ? line : lines) + others;
}

/** The lexer comes before the rules, so it refers to one lazily. */
function writeLexer({ lexer }: GrammarPlan, writer: TermWriter): string[] {
  writer.rule = (name) => {
    writer.imports.add('rule').add('type Atom');
    return `rule('space', (): Atom => rules.rules${propertyAccess(name)})`;
  };
  return lexer ? [`const lex = ${writer.write(lexer, '', 'const lex = ;'.length)};`] : [];
}

/**
 * The source of a module that parses as `load` of the same arguments does. A prose value becomes a `fail` that is
 * marked as work to do. A rule that is missing is a mistake, as it is for `load`.
 */
export function toTypeScript(input: string, notation: NotationName, options?: unknown): string {
  const [text, linked, plan] = prepare(input, notation, options);
  const missing = gapsIn(rulesInUse(linked), linked).filter(({ isRule }) => isRule);
  if (missing.length > 0) throw gapError(missing, linked);
  assemble(linked, plan, () => fail('not defined'));

  const writer = new TermWriter();
  const rules = `const rules = grammar(\n  {\n${writeRules(text, linked, plan, writer)}\n  },\n  { root: ${stringLiteral(linked.root)} },\n);`;
  const lexer = writeLexer(plan, writer);
  writer.rule = () => 'rules';
  const start = `export default ${writer.write(plan.start(linked.root), '', 'export default ;'.length)};`;
  const helpers = [...writer.helpers].sort().map((name) => HELPER_SOURCE[name].source);
  return `${[writeImports(writer), ...helpers, ...lexer, rules, [...ON_START[linked.reader.choice], start].join('\n')].join('\n\n')}\n`;
}
