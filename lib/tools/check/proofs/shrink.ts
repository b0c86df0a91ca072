// Makes an example shorter, by deleting ever smaller pieces of it.
const MAX_TESTS = 80;

/** `input` less the pieces that `shows` can do without, as far as a bounded search finds them. */
export function shrink(input: string, shows: (input: string) => boolean): string {
  let characters = [...input];
  let tests = 0;
  for (let size = Math.ceil(characters.length / 2); size >= 1; size = size > 3 ? Math.ceil(size / 2) : size - 1) {
    for (let at = characters.length - size; at >= 0 && tests++ < MAX_TESTS; at -= size > 3 ? size : 1) {
      const rest = characters.toSpliced(at, size);
      if (rest.length < characters.length && shows(rest.join(''))) characters = rest;
    }
  }
  return characters.join('');
}
