/** The cells of a release's step table. */
import type { Finding } from '../runlog/schema.ts';
import { lineUrl, pageUrl } from '../urls.ts';
import { markup, separated, type Content } from './html.ts';
import { href, nameLink, useLink } from './links.ts';
import type { NotePart, ShownStep, ShownUse } from './schema.ts';

export function jclCell({ jcl, jclMark, jclAlias, jclNote, manual }: ShownStep): Content {
  return [
    jcl && nameLink('jcl', jcl),
    jclMark && markup`<code title="Marked ${jclMark} in the log">${jclMark}</code>`,
    jclAlias && markup` <small class="tag">written ${jclAlias}</small>`,
    jclNote && markup` <q>${jclNote}</q>`,
    manual && markup`<em>Manual step</em>`,
  ];
}

export function programCell({ program, programs = [] }: ShownStep): Content {
  const links = separated(programs.map((name) => nameLink('program', name)), ', ');
  const onlyNames = program?.toUpperCase().split(/[\s,;/]+/).join() === programs.join();
  return onlyNames ? links : [links, program && markup` <q>${program}</q>`];
}

export function usesCell(uses: ShownUse[], labels: Map<string, string>): Content {
  const items = uses.map((use) => markup`<li>${useLink(use)}${use.from && markup` <a class="from" href="#${use.from}">from ${labels.get(use.from)}</a>`}</li>`);
  return items.length > 0 && markup`<ul>${items}</ul>`;
}

function notePart(part: NotePart): Content {
  if (typeof part === 'string') return part;
  if ('url' in part) return markup`<a href="${part.url}" rel="noreferrer">${part.text}</a>`;
  return markup`<a class="name" href="${href(pageUrl(part.kind, part.name))}">${part.text}</a>`;
}

export function notesCell({ notes, linkedNotes }: ShownStep): Content {
  return linkedNotes?.map(notePart) ?? notes;
}

export function findingNote(key: string, { severity, rule, message, hint, line }: Finding): Content {
  return markup`<li><b class="${severity}">${severity}</b> ${message} <small>${hint} <a href="${href(lineUrl(key, line))}">Line ${line}</a>, <code>${rule}</code></small></li>`;
}

export function correctionNotes({ corrections = [] }: ShownStep): Content[] {
  const quoted = (text: string): Content => (text ? markup`<q>${text}</q>` : 'nothing');
  return corrections.map(({ column, was, read, reason }) => markup`<li><b class="info">corrected</b> The ${column} cell says ${quoted(was)}; a correction in runlog.yaml reads it as ${quoted(read)}. ${reason}</li>`);
}
