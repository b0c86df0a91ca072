import { check } from 'sprig-peg/tools';
import { expect, test } from 'vitest';

/** The one finding, which must have this code. */
export function sole(parser, code) {
  const findings = check(parser);
  expect(findings.map((finding) => finding.code)).toEqual([code]);
  return findings[0];
}

export const silentOn = (cases) =>
  test.each(Object.entries(cases))('is silent on %s', (_, parser) => expect(check(parser)).toEqual([]));
