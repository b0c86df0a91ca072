// How many columns a terminal gives a character: two if its East Asian Width is wide or fullwidth, and otherwise one.

/** These are all wide, and the host knows them. A flag is two regional indicators of one column each. */
const EMOJI = /(?!\p{RI})\p{EPres}/u;

/** For the rest: from U+0000 on, the lengths of the runs of narrow and of wide characters, in turn. */
const RUNS = [
  4352, 96, 4553, 2, 773, 8, 82, 6, 2032, 26, 1, 89, 12, 214, 26, 79, 2, 86, 2, 103, 5, 43, 1, 94, 1, 86, 9, 48, 1, 40,
  8, 29245, 3, 55, 1177, 29, 643, 11172, 8540, 512, 784, 10, 22, 35, 1, 19, 1, 4, 149, 96, 127, 7, 28665, 5, 11, 7, 9,
  7387, 36, 34, 95, 115, 13, 914, 14, 51, 7709, 4, 1, 7, 1, 2, 1, 297, 9, 1, 29, 3, 2, 1, 14, 5, 7, 396, 8196, 87, 9,
  23, 7735, 1, 81, 3, 13, 44, 4, 9, 23, 6, 1138, 2, 2, 4, 11, 2, 7, 9, 221, 1, 5, 12, 4, 1, 283, 47, 1, 10, 1, 185, 112,
  13, 3, 71, 1, 1, 3, 18, 1, 13, 3, 12, 1285, 65534, 2, 65534,
];

export function widthOf(character: string): number {
  let rest = character.codePointAt(0) as number;
  const run = RUNS.findIndex((length) => {
    rest -= length;
    return rest < 0;
  });
  return run % 2 > 0 || EMOJI.test(character) ? 2 : 1;
}
