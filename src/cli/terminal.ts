/** What the commands print, and how they end. */
import { constants } from 'node:os';
import progress from 'cli-progress';
import type { Fault } from './fault.ts';
import { SUMMARY_VERSION } from './run.ts';

export const EXIT_CODES: Readonly<Record<Fault['code'], number>> = {
  'not-converged': 1,
  'invalid-input': 2,
  'limit-exceeded': 2,
  'write-failed': 3,
  'queue-failed': 4,
  internal: 70,
};

/** How a command ended, for a program and for a person. */
export interface Outcome {
  readonly exitCode: number;
  readonly data: object;
  readonly news?: readonly string[];
  readonly complaints?: readonly string[];
}

export function failure(error: Fault): Outcome {
  return { exitCode: EXIT_CODES[error.code], data: { status: 'failed', error }, complaints: [error.message] };
}

export function print({ exitCode, data, news = [], complaints = [] }: Outcome, asJson: boolean): void {
  process.exitCode = exitCode;
  if (asJson) {
    const hide = (_: string, value: unknown): unknown =>
      typeof value === 'string' ? withoutCredentials(value) : value;
    console.log(JSON.stringify({ version: SUMMARY_VERSION, ...data }, hide));
    return;
  }
  for (const line of news) console.log(printable(line));
  for (const line of complaints) console.error(printable(line));
}

/** A queue's URL that is typed in the wrong place comes back in the complaint. */
function withoutCredentials(text: string): string {
  return text.replace(/(rediss?:\/+).*@/gi, '$1***@');
}

/** A name in a scene must not steer the terminal. */
export function printable(text: string): string {
  return withoutCredentials(text).replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function showTime(time: number): string {
  return `t = ${Number(time.toPrecision(6))}`;
}

/** A word as it must be typed in a shell. */
export function quoted(word: string): string {
  if (/^[\w./:@+-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

export interface ProgressBar {
  show(done: number, total: number, note: string): void;
  stop(): void;
}

/** It is drawn on standard error, and only if that is a terminal. `unit` is what it counts. */
export function progressBar(unit: string): ProgressBar {
  const bar = new progress.SingleBar(
    {
      format: `{bar} {percentage}%  ${unit} {value}/{total}  {note}  {eta_formatted} left`,
      barsize: 24,
      etaBuffer: 100,
      clearOnComplete: true,
      // Otherwise it turns the terminal's wrapping off, and a kill would leave it so.
      linewrap: true,
    },
    progress.Presets.shades_classic,
  );
  let isStarted = false;
  return {
    show(done, total, note): void {
      if (!process.stderr.isTTY) return;
      if (isStarted) bar.update(done, { note });
      else bar.start(total, done, { note });
      isStarted = true;
    },
    stop: () => bar.stop(),
  };
}

/** Turns a request to stop into an abort, whose reason is the exit code that shells expect. */
export function listenForStop(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(name, () => controller.abort(128 + constants.signals[name]));
  return controller.signal;
}
