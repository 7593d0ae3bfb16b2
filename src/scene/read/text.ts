/** From a file as it was saved to plain text. */

import { SceneError } from '../error.ts';
import { LIMITS } from '../limits.ts';

/** Stands for bytes that are not Unicode. They do no harm in a comment or a title row, so readers decide. */
export const UNREADABLE = '\ufffd';

const ZIP = 'PK\x03\x04';

/** Without a byte-order mark, and with `\n` between lines. */
export function textOf(source: string | Uint8Array, file: string): string {
  if (source.length > LIMITS.size) {
    const message = `the file is too large; use at most ${LIMITS.size / 2 ** 20} MiB.`;
    throw new SceneError('limit-exceeded', message, { file });
  }
  const text = typeof source === 'string' ? source : decode(source);
  if (text.startsWith(ZIP) || text.includes('\0')) {
    const remedy =
      typeof source === 'string' ? 'if it is UTF-16, pass its bytes' : 'save it as YAML, JSON or CSV, in UTF-8';
    throw new SceneError('invalid-input', `this is not plain text; ${remedy}.`, { file });
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

/** Without a mark, UTF-16 shows in the zero half of its ASCII characters. */
function decode(bytes: Uint8Array): string {
  const mark = 256 * bytes[0] + bytes[1];
  const zero = bytes.subarray(0, 256).indexOf(0);
  const isLittle = mark === 0xfffe || (mark !== 0xfeff && zero % 2 === 1);
  const isWide = mark === 0xfffe || mark === 0xfeff || zero >= 0;
  return new TextDecoder(isWide ? `utf-16${isLittle ? 'le' : 'be'}` : 'utf-8').decode(bytes);
}

/** What pasting or saving may have done to a line, if it is the likely cause of a fault of syntax there. */
export function mishapOn(text: string, line: number): string | undefined {
  const written = text.split('\n', line).at(-1) ?? '';
  if (written.startsWith('```')) return 'remove the lines of ``` around it';
  if (written.includes('\u00a0')) return 'put plain spaces for the no-break spaces on this line';
  return written.includes(UNREADABLE) ? 'save the file as UTF-8' : undefined;
}

/** A plain decimal number, as it is typed or pasted. Anything else gives undefined. */
export function numberOf(text: string): number | undefined {
  const plain = text.trim().replaceAll('\u2212', '-');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** What is left of a word when letter case and separators do not count. */
export function fold(word: string): string {
  return word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}
