import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../archive/usage-error.ts';
import { SETTINGS_FILE } from '../catalog/settings.ts';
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

export function init(folder: string): number {
  for (const [name, text] of [
    [SETTINGS_FILE, SETTINGS],
    ['release-1.md', BLANK_LOG],
  ] as const) {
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
  say(`Put your logs in ${folder}, and see them with: runlog serve ${folder}`);
  return 0;
}
