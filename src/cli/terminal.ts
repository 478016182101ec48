/** Every message goes through here, since a file's name or text must not be able to steer the terminal. */
import { printable } from '../common/text.ts';

const printableLines = (message: string): string => message.split('\n').map(printable).join('\n');

export function say(message: string): void {
  console.log(printableLines(message));
}

export function warn(message: string): void {
  console.error(printableLines(message));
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
