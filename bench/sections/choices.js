// Choices as people write them, against the same grammars factored by hand. The trees must be equal.
import { commands, SPELLINGS, text } from '../grammars/commands.js';
import { ladder, STYLES, statements } from '../grammars/ladders.js';
import { compare, digest, inProcess, millisecondsOf, peakMemory, sized, warmMilliseconds } from '../support/measure.js';
import { flagsFor } from '../support/released.js';
import { ratio, table } from '../support/report.js';

const WORDS = sized(3000, 40);

export function measureLadder(style) {
  const [parser, input] = [ladder(style), statements(sized(5e5))];
  const checked = digest(parser.parse(input));
  const [parse, test] = ['parse', 'test'].map((method) => warmMilliseconds(() => parser[method](input), 300));
  return { digest: checked, parse, test };
}

export function measureLadderMemory(style) {
  if (!ladder(style).test(statements(sized(4e6)))) throw new Error('the ladder refused its input');
  return peakMemory();
}

export function measureCommands(spelling, factored) {
  const [parser, input] = [commands(spelling, WORDS, factored), text(WORDS, sized(5e5))];
  return { digest: digest(parser.parse(input)), milliseconds: warmMilliseconds(() => parser.parse(input), 300) };
}

export async function measureTools(count) {
  const { check, generate, toModule } = await import('../../dist/tools.js');
  const parser = commands('exact', count, false);
  let module;
  const times = [() => check(parser), () => generate(parser), () => (module = toModule(parser))].map(millisecondsOf);
  return [...times, module.length / 1000];
}

function reportLadders() {
  const styles = Object.keys(STYLES);
  const contenders = [...styles.map((style) => ['sprig', style]), ['released', styles[1]]];
  const call = (name, index) =>
    inProcess(import.meta.url, name, [contenders[index][1]], flagsFor(contenders[index][0]));
  const all = compare([...contenders.keys()], (index) => call('measureLadder', index));
  const rows = contenders.map(([build, style], index) => [
    build === 'sprig' ? style : `${style}, ${build}`,
    ...['parse', 'test'].flatMap((method) => [all[index][method], ratio(all[index][method] / all[0][method])]),
    call('measureLadderMemory', index),
  ]);
  const head = ['', 'parse, ms', '÷ by hand', 'test, ms', '÷ by hand', 'peak MB to test 4 MB'];
  table('Six levels of operators whose options start alike, on 0.5 MB', head, rows);
}

function reportCommands() {
  const rows = Object.keys(SPELLINGS).map((spelling) => {
    const all = compare([false, true], (factored) =>
      inProcess(import.meta.url, 'measureCommands', [spelling, factored]),
    );
    return [
      spelling,
      all.false.milliseconds,
      all.true.milliseconds,
      ratio(all.false.milliseconds / all.true.milliseconds),
    ];
  });
  table(
    '3,000 commands after a backslash, on 0.5 MB, in ms',
    ['', 'an option each', 'factored by hand', 'ratio'],
    rows,
  );

  const counts = [WORDS / 2, WORDS];
  table(
    'The tools on that grammar',
    ['options', 'check, ms', 'generate, ms', 'toModule, ms', 'module, kB'],
    counts.map((count) => [count.toLocaleString('en'), ...inProcess(import.meta.url, 'measureTools', [count])]),
  );
}

export function report() {
  reportLadders();
  reportCommands();
}
