/** Every message goes through here, since a file's name or text must not be able to steer the terminal. */
import { fstatSync, writeFileSync } from 'node:fs';
import { codedError } from '../common/coded-error.ts';
import { printableLines } from '../common/text.ts';
import { explainError } from './failures.ts';

export const outputError = (error: unknown): Error =>
  codedError('EOUTPUT', `Standard output could not be written. ${explainError(error).replace(/\.$/, '')}`);

/** Node takes a write to a file for done when the disk fills partway, so a file is written here, to its end. */
export function write(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  if (stream !== process.stdout || !fstatSync(process.stdout.fd).isFile()) {
    stream.write(text);
    return;
  }
  try {
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    throw outputError(error);
  }
}

export function say(message: string): void {
  write(`${printableLines(message)}\n`);
}

export function warn(message: string): void {
  write(`${printableLines(message)}\n`, process.stderr);
}

/** For data that is shown on a terminal as text. Written to a file or a pipe, it stays as it is. */
export const printableIfShown = (data: string): string =>
  process.stdout.isTTY ? printableLines(data.replaceAll('\r\n', '\n')) : data;

/** JSON escapes the usual control characters itself, but not DEL, the C1 controls, or those that turn text around. */
export const toJson = (value: unknown, indent: number): string =>
  JSON.stringify(value, null, indent).replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
