import type { Recorder, Subject } from './recorder.ts';
import type { Sink } from './sink.ts';

export const PROBES_FILE = 'probes.csv';

/** One row for each frame. Numbers have every digit, and a probe that has no value leaves its cell empty. */
export function csv(subject: Subject, sink: Sink): Recorder {
  return {
    record(): void {
      const header = sink.size(PROBES_FILE) === 0 ? row(['frame', 'time', ...subject.columns.map(asText)]) : '';
      sink.append(PROBES_FILE, header + row([subject.frame, subject.world.time, ...subject.readProbes()]));
    },
  };
}

export function row(cells: readonly (string | number | null)[]): string {
  return `${cells.join(',')}\n`;
}

/**
 * A spreadsheet runs a cell that starts with = + - or @, quoted or not, unless an apostrophe comes first. One that
 * expects another separator also starts a cell after each semicolon, tab and line break.
 */
export function asText(name: string): string {
  const inert = name.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
