import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCatalog } from '../archive/read.ts';
import { UsageError } from '../archive/usage-error.ts';
import { isEmpty } from '../catalog/catalog.ts';
import { DEFAULT_SETTINGS, SETTINGS_FILE } from '../catalog/settings.ts';
import { explainError } from './failures.ts';
import { say } from './terminal.ts';

const SETTINGS = `# Every key is optional. Take the # off those that you need.
title: Run log catalog
# description: Test runs of every release.

# Where the site is published.
# site: https://runlogs.example.com/

# How to read 6/11/2009: mdy or dmy.
# dateOrder: mdy
# For files that are not Unicode.
# encoding: ibm-1047
# exclude: [drafts/, '*.bak']
# Headings of your own: step, jcl, job, program, inputs, outputs, notes or extra.
# columns:
#   Deck: jcl

# Your look, links and pages. Files are found beside this one.
# logo: logo.svg
# accent: '#7a1f5c'
# stylesheet: team.css
# links:
#   header:
#     - { label: Wiki, url: 'https://wiki.example.com/' }
#   footer:
#     - { label: Contact, url: 'mailto:releases@example.com' }
# pages: [about.md]

# Links in notes, and descriptions of names.
# programs: 'PPP\\d{3}'
# tickets:
#   - { pattern: 'PAY-\\d+', url: 'https://jira.example.com/browse/{id}' }
# glossary:
#   EDB: Employee database

# JCL and listings: symbols that your system sets, and the highest code that is no failure.
# symbols:
#   HLQ: PAY
# maxReturnCode: 4
# Free text in them is masked. Publish more of it, or withhold their comments too.
# publish: [parameters, literals]
# withhold: [comments]

# Change how a log is read without touching it.
# corrections:
#   - { release: 1, column: date, read: 2026-01-31 }
#   - { release: 1, step: 1, column: job, read: '0979' }
`;

const BLANK_LOG = `# RUN LOG RELEASE 1

| STEP | JCL NAME | JOB NO | INPUTS | OUTPUTS | NOTES |
| --- | --- | --- | --- | --- | --- |
| 1 | | | | | Put your release's number in the title, and write a row for each step. |

\\* included with the release

\\*\\* report
`;

/** Whether a folder has logs, JCL or listings, or files that are meant as such and cannot be read. */
async function hasRecords(folder: string): Promise<boolean> {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return false;
  try {
    const catalog = await readCatalog({ path: folder, folder, settings: DEFAULT_SETTINGS });
    return !isEmpty(catalog) || catalog.findings.some(({ severity }) => severity === 'error');
  } catch (error) {
    // An empty folder is refused so.
    if (error instanceof UsageError) return false;
    throw error;
  }
}

export async function init(folder: string): Promise<number> {
  // Among real logs, the blank one would be published as a release.
  const needsBlankLog = !(await hasRecords(folder));
  const files = { [SETTINGS_FILE]: SETTINGS, ...(needsBlankLog && { 'release-1.md': BLANK_LOG }) };
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    let isNew = true;
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      // Half a file would be kept by the next run.
      if (syscall === 'write') rmSync(path, { force: true });
      if (code !== 'EEXIST' || syscall !== 'open')
        throw new UsageError(`${path} cannot be written. ${explainError(error)}`);
      isNew = false;
    }
    say(isNew ? `Wrote ${path}.` : `Kept ${path}, which is there already.`);
  }
  say(
    `${needsBlankLog ? `Put your logs in ${folder}, and see` : 'The folder has its own files, so no blank log was written. See'} them with: runlog serve ${folder}`,
  );
  return 0;
}
