// Finds the pages of the manual.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Page, readPage } from './page.js';

export const checkout = fileURLToPath(new URL('../../..', import.meta.url));

/** Their paths from the checkout. */
export const pages = ['README.md', ...readdirSync(join(checkout, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

export const read = (path: string): Page => readPage(readFileSync(path, 'utf8'));
