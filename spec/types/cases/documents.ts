// The types of documents and their edits. Each `@ts-expect-error` is a misuse that must be refused.
import { any, rewrite } from 'sprig-peg';
import { type ParsedDocument, parseDocument, parseDocumentAsync, type SyntaxNode } from 'sprig-peg/tools';
import { z } from 'zod';
import { value } from './assert.js';

const Config = z.object({
  port: z.number(),
  level: z.enum(['info', 'warn']).optional(),
  hosts: z.array(z.string()),
  sizes: z.map(z.string(), z.bigint()),
  other: z.unknown(),
});
type Config = z.infer<typeof Config>;
const config = any.pipe(Config);
const doc = parseDocument(config, '', { source: 'a' });

value(doc.value).is<Config | undefined>();
value(doc.syntax).is<SyntaxNode>();
value(doc.edit(() => {})).is<ParsedDocument<Config>>();
for (const child of doc.syntax.children) value(child.children ? child.rule : child.text).is<string>();

doc.edit((at, all) => {
  value(all).is<Config>();
  at(all, 'port').set(1);
  at(all, 'level').set('warn');
  at(all.hosts, 0).set('a');
  at(all.sizes, 'a').set(1n);
  at(all, 'other').set(true);
  at(all.hosts).append('"b"');
  const advice: Parameters<ReturnType<typeof at<Config, 'hosts'>>['set']>[0] =
    'set needs at(holder, key) of a string, number, bigint or boolean; use replace for anything else';
  advice satisfies `set needs ${string}`;
  at(doc.syntax.children[0]).replace(at(all, 'hosts').text);
  // @ts-expect-error
  at(all, 'prot');
  // @ts-expect-error
  at(all, 'port').set('1');
  // @ts-expect-error
  at(all, 'level').set('debug');
  // @ts-expect-error
  at(all, 'level').set(undefined);
  // @ts-expect-error
  at(all, 'hosts').set('a');
  // @ts-expect-error
  at(all.hosts, 'length');
  // @ts-expect-error
  at(all.sizes, 1);
  // @ts-expect-error
  at(all.port);
  // @ts-expect-error
  at(all.hosts).set('a');
});

export async function later(): Promise<void> {
  const awaited = await parseDocumentAsync(
    config.pipe(async ({ port }) => ({ port })),
    '',
  );
  value(awaited.value).is<{ port: number } | undefined>();
  value((await awaited.edit((at, all) => at(all, 'port').set(1))).text).is<string>();
  // @ts-expect-error
  awaited.edit(() => {}).text;
}

const needy = any.pipe(() => ({ type: 'a' as const })).pipe(rewrite<{ type: 'a' }, { type: 'a' }, { base: number }>());
value(parseDocument(needy, '', { context: { base: 1 } }).value?.type).is<'a' | undefined>();
// @ts-expect-error
parseDocument(needy, '');
// @ts-expect-error
parseDocument(needy, '', { context: { base: '1' } });

value(any.as('a').role('name').parse('')).is<{ a: string }>();
// @ts-expect-error
any.role('error');
