import type { Use } from '../runlog/schema.ts';

/** What a use's marks mean, in words. The browser shares this module. */
export function tagsOf({
  included,
  report,
  database,
  temporary,
  generation,
  mark,
  alias,
  dd,
  remark,
}: Use): string[] {
  const tags: string[] = [];
  if (generation) tags.push(`generation ${generation}`);
  if (database) tags.push('DB2');
  if (temporary) tags.push('temporary');
  if (included) tags.push('included');
  if (report) tags.push('report');
  if (mark) tags.push(`marked ${mark}`);
  if (dd) tags.push(`DD ${dd}`);
  if (remark && remark !== 'DB2') tags.push(remark);
  if (alias) tags.push(`written as ${alias}`);
  return tags;
}
