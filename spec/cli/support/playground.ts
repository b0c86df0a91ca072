import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { eventually, type Folder, type Running } from './command.js';

/** Starts `sprig play` on a free port. */
export async function play(folder: Folder, args: string): Promise<{ url: string; running: Running }> {
  const running = folder.start(`play ${args}`);
  await eventually(() => expect(running.stdout, running.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n/));
  return { url: running.stdout.split('\n')[0], running };
}

export const textOf = async (page: Page, selector: string): Promise<string> =>
  (await page.locator(selector).allInnerTexts()).join('');

export const shows = (page: Page, selector: string, text: string) =>
  eventually(async () => expect(await textOf(page, selector)).toContain(text));

export const column = (index: number): string => `.column:nth-child(${index + 1}) .value:not(.stale)`;

export async function retype(page: Page, text: string, editor = '#editor'): Promise<void> {
  await page.click(`${editor} .cm-content`);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
