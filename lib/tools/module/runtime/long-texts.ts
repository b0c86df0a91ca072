// A class of all Unicode's letters is thousands of escapes, which compress badly. The steps between them compress well.

/** Writes each `\uXXXX` as its distance from the one before, between tildes. Gives nothing if that is not worth it. */
export function packed(text: string): string | undefined {
  let last = 0;
  let count = 0;
  const steps = text.replace(/\\u([0-9A-F]{4})/g, (_, hex) => {
    const step = Number.parseInt(hex, 16) - last;
    last += step;
    count++;
    return `~${step}~`;
  });
  return count > 40 && !text.includes('~') ? steps : undefined;
}

export function unpacked(steps: string): string {
  let last = 0;
  return steps.replace(/~(.*?)~/g, (_, step) => {
    last += +step;
    return `\\u${last.toString(16).toUpperCase().padStart(4, '0')}`;
  });
}
