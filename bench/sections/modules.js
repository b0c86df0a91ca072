// Whether a module from `toModule` parses as fast as the library does. Each gives the plain tree.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fromPeg } from '../../dist/notation.js';
import { toModule } from '../../dist/tools.js';
import { characters, tree } from '../jobs/json/grammar.js';
import { packageText, saved } from '../support/inputs.js';
import { compare, digest, inProcess, SMOKE, sized, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';

const GRAMMARS = {
  json: () => tree(characters),
  javascript: () => fromPeg(packageText('pegjs/examples/javascript.pegjs')),
};

export async function measure(language, module, file) {
  const text = readFileSync(file, 'utf8');
  const parser = module ? await import(pathToFileURL(module)) : GRAMMARS[language]();
  const speed = text.length / warmMilliseconds(() => parser.parse(text), 500) / 1000;
  return { speed, digest: digest(parser.parse(text)) };
}

export async function report() {
  const lock = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
  const inputs = {
    json: JSON.stringify(Array(sized(30, 1)).fill(lock), null, 2),
    javascript: packageText(SMOKE ? 'jquery/src/core/nodeName.js' : 'jquery/dist/jquery.js'),
  };
  const rows = Object.entries(inputs).map(([language, text]) => {
    const file = saved(`module-input.${language}`, text);
    const moduleFor = (errors) => saved(`${language}-${errors}.mjs`, toModule(GRAMMARS[language](), { errors }));
    const modules = { library: null, full: moduleFor('full'), brief: moduleFor('brief') };
    const { library, full, brief } = compare(Object.keys(modules), (name) =>
      inProcess(import.meta.url, 'measure', [language, modules[name], file]),
    );
    return [language, library.speed, full.speed, brief.speed, ratio(brief.speed / library.speed)];
  });
  table('Text to tree, in MB/s', ['', 'library', 'full module', 'brief module', 'brief ÷ library'], rows);
}
