/** One HTML file with a 3D replay and plots, which needs nothing else to open. */
import type { Recorder, Subject } from './recorder.ts';
import { REPORT_VERSION, type Run } from './report/data.ts';
import { page } from './report/page.ts';
import { extremes, Readings } from './report/readings.ts';
import type { Sink } from './sink.ts';
import { bytesOf, Reel, type TapeKind } from './tape/reel.ts';
import { Tape, type TapeState } from './tape/tape.ts';

export const REPORT_FILE = 'report.html';

const KIND: TapeKind = { name: 'report', withForces: true, maxFrames: 2000, maxBytes: 24e6 };
/** Plots keep to about so many points a line, and so many in all. */
const MAX_ROWS = 8000;
const MAX_POINTS = 500_000;
const ROWS_A_BLOCK = 256;

export function report(subject: Subject, sink: Sink, saved?: TapeState): Recorder<TapeState> {
  const tape = new Tape(KIND, subject.world, sink, saved);
  const readings = new Readings(subject, sink);
  return {
    record() {
      readings.record();
      tape.record();
    },
    save: () => tape.save(),
    publish() {
      const reel = new Reel(KIND, sink);
      const run: Run = {
        version: REPORT_VERSION,
        columns: subject.columns,
        setting: reel.setting,
        actors: reel.actors,
        shots: reel.shots.map(({ frame, clock }) => ({ frame, clock })),
        planned: Number.isFinite(subject.frames) ? subject.frames : null,
      };
      sink.replace(
        REPORT_FILE,
        page(subject.title || 'Untitled run', run, rows(reel, readings), shots(reel, readings)),
      );
    },
  };
}

function* rows({ frames }: Reel, readings: Readings): Generator<Uint8Array> {
  const span = Math.ceil((2 * frames) / Math.min(MAX_ROWS, MAX_POINTS / readings.width));
  const block = new Float64Array(ROWS_A_BLOCK * readings.width);
  let size = 0;
  for (const row of span > 2 ? extremes(readings.rows(), span) : readings.rows()) {
    block.set(row, size);
    size = (size + row.length) % block.length;
    if (size === 0) yield bytesOf(block);
  }
  yield bytesOf(block.subarray(0, size));
}

function* shots(reel: Reel, readings: Readings): Generator<Uint8Array> {
  for (const shot of reel.shots) {
    const row = bytesOf(readings.row(shot.frame));
    const bytes = new Uint8Array(row.length + shot.size);
    bytes.set(row);
    bytes.set(bytesOf(reel.read(shot)), row.length);
    yield bytes;
  }
}
