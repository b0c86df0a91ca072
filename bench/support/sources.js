// About 400 kB of source in languages with comments. Two come with a parser and a place near the end to damage.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageText } from './inputs.js';
import { SMOKE, sized } from './measure.js';
import { chooser, fill, flat, wordNumber } from './random.js';
import { lexer } from './sprig.js';

/** Generated proto3: messages with comments, options and nested declarations, enums and services. It is valid. */
export function protoText(size = sized(4e5)) {
  const { below, pick, times, word, words } = chooser(21);
  let count = 0;
  const name = () => wordNumber(count++).replace(/./, (first) => first.toUpperCase());
  const comment = (indent) => (below(3) ? '' : times(1 + below(3), () => `${indent}// ${words(10)}.\n`).join(''));
  const declared = ['Last'];
  const type = () => pick(['string', 'int32', 'uint64', 'bool', 'bytes', pick(declared)]);
  const field = (indent, number) => {
    const holds = pick([type(), type(), `repeated ${type()}`, `map<string, ${type()}>`]);
    const options = below(6) ? '' : ` [deprecated = true, json_name = "${word()}"]`;
    return `${comment(indent)}${indent}${holds} ${word()}_${number} = ${number}${options};\n`;
  };
  const declaration = (keyword, indent, member) => {
    const members = times(2 + below(8), (_, index) => member(`${indent}  `, index + 1));
    const own = name();
    if (keyword === 'message' && !indent) declared.push(own);
    return `${comment(indent)}${indent}${keyword} ${own} {\n${members.join('')}${indent}}\n`;
  };
  const message = (indent) =>
    declaration('message', indent, (inner, number) => (below(12) ? field(inner, number) : message(inner)));
  const value = (indent, number) => `${indent}${word().toUpperCase()}_${count++} = ${number - 1};\n`;
  const rpc = (indent) =>
    `${comment(indent)}${indent}rpc ${name()}(${pick(declared)}) returns (stream ${pick(declared)});\n`;
  const other = () => (below(3) ? declaration('enum', '', value) : declaration('service', '', rpc));
  const declarations = fill(size, () => (below(4) ? message('') : other()));
  return flat(['syntax = "proto3";\n', ...declarations, 'message Last {\n  string last = 1;\n}\n'].join('\n'));
}

/** Three published libraries. The last, jQuery, is nearly all one function. */
export function javascriptText() {
  if (SMOKE) return `${packageText('jquery/src/core/nodeName.js')}function last() {\nreturn jQuery;\n}\n`;
  const files = [
    'parsimmon/src/parsimmon.js',
    ...['js', 'bytecode'].map((pass) => `pegjs/lib/compiler/passes/generate-${pass}.js`),
    'jquery/dist/jquery.js',
  ];
  return flat(files.map(packageText).join('\n'));
}

/** The first files of the installed Neovim's own Lua library, each as a block. Without Neovim there is none. */
export function luaText() {
  const { stdout } = spawnSync('nvim', ['--clean', '--headless', '+lua io.write(vim.env.VIMRUNTIME)', '+q']);
  if (!stdout?.length) return undefined;
  const folder = join(String(stdout), 'lua');
  let text = '';
  for (const file of readdirSync(folder, { recursive: true }).sort()) {
    if (file.endsWith('.lua') && text.length < sized(4e5)) text += `do\n${readFileSync(join(folder, file))}\nend\n`;
  }
  return flat(text);
}

/**
 * `parser` is the grammar alone, and `recovering` is the same with a `recover` around each statement. `broken` has one mistake
 * at `mistake`, near the end, and `typed` is the text up to there with half a keyword.
 */
function language(text, lastLine, badLine, halfWord, parser, recovering) {
  const mistake = text.lastIndexOf(lastLine);
  const before = text.slice(0, mistake);
  const broken = flat(before + badLine + text.slice(mistake));
  return { text, broken, mistake, typed: flat(before + halfWord), parser, recovering };
}

export const SOURCES = {
  async proto() {
    const { protoGrammar } = await import('../../examples/proto/grammar.ts');
    const end = lexer({ lineComment: '//', blockComment: ['/*', '*/'] }).symbol(';');
    const recovering = protoGrammar.extend({ member: (_, base) => base.recover(end) });
    return language(protoText(), 'string last', 'int32 bad = ;\n', 'rep', protoGrammar, recovering);
  },
  async javascript() {
    const { fromPeg } = await import('../../dist/notation.js');
    const parser = fromPeg(packageText('pegjs/examples/javascript.pegjs'));
    const recovering = parser.extend({ Statement: (_, base) => base.recover(';') });
    return language(javascriptText(), 'return jQuery;', 'var bad = ;\n', 'ret', parser, recovering);
  },
};
