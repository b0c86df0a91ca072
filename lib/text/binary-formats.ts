// Recognises the files that people most often pass in place of text, so that an error does not blame their encoding.

/** How each starts, with its bytes read as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ['\x1f\x8b', 'compressed with gzip; decompress it first'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard; decompress it first'],
  ['\xfd7zXZ\0', 'compressed with xz; decompress it first'],
  ['BZh', 'compressed with bzip2; decompress it first'],
  ['PK\x03\x04', 'a compressed ZIP archive, as an .xlsx or .docx file is; extract or export its text first'],
  ['7z\xbc\xaf\x27\x1c', 'a compressed 7z archive; extract its text first'],
  ['\x89PNG', 'a PNG image, not text'],
  ['\xff\xd8\xff', 'a JPEG image, not text'],
  ['%PDF-', 'a PDF document, not text'],
];

/** What an input that starts with `head` is, as the end of the sentence "the input is …". */
export const binaryFormatOf = (head: string): string | undefined =>
  SIGNATURES.find(([start]) => head.startsWith(start))?.[1];

/** Whether further bytes could make `head` one of the signatures. */
export const mayBecomeSignature = (head: string): boolean =>
  SIGNATURES.some(([start]) => start.length > head.length && start.startsWith(head));
