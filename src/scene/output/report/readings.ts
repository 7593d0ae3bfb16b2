/** The numbers that a report plots: one row for each frame, kept in the spool. */
import { SPOOL, type Subject } from '../recorder.ts';
import { chunksOf, type Sink } from '../sink.ts';
import { bufferOf, bytesOf } from '../tape/reel.ts';
import { READINGS } from './data.ts';

const FILE = `${SPOOL}/report.readings`;
const ROWS_A_READ = 256;

export class Readings {
  readonly #subject: Subject;
  readonly #sink: Sink;
  /** The length of a row. A probe without a value is NaN in it. */
  readonly width: number;

  constructor(subject: Subject, sink: Sink) {
    this.#subject = subject;
    this.#sink = sink;
    this.width = READINGS.length + subject.columns.length;
  }

  record(): void {
    const { world, frame } = this.#subject;
    let [pressure, normalForce] = [0, 0];
    const contacts = world.contacts();
    for (const contact of contacts) {
      normalForce += contact.normalForce;
      for (const point of contact.profile()) pressure = Math.max(pressure, point.pressure);
    }
    const named = { frame, time: world.time, ...world.energy(), pressure, normalForce, contacts: contacts.length };
    const row = [...READINGS.map((name) => named[name]), ...this.#subject.readProbes()];
    this.#sink.append(FILE, bytesOf(Float64Array.from(row, (value) => value ?? Number.NaN)));
  }

  row(index: number): Float64Array {
    return new Float64Array(bufferOf(this.#sink.read(FILE, 8 * this.width * index, 8 * this.width)));
  }

  *rows(): Generator<Float64Array> {
    for (const chunk of chunksOf(this.#sink, FILE, 8 * this.width * ROWS_A_READ)) {
      const values = new Float64Array(bufferOf(chunk));
      for (let at = 0; at < values.length; at += this.width) yield values.subarray(at, at + this.width);
    }
  }
}

/**
 * Turns each run of `span` rows into two, which hold every column's least and greatest value in the order in which
 * they came. A plot of those has all the peaks of the whole.
 */
export function* extremes(rows: Iterable<Float64Array>, span: number): Generator<Float64Array> {
  let [early, late] = [new Float64Array(), new Float64Array()];
  let count = 0;
  for (const row of rows) {
    if (count === 0) [early, late] = [row.slice(), row.slice()];
    for (let i = 0; i < row.length; i++) {
      const [low, high] = [Math.min(early[i], late[i]), Math.max(early[i], late[i])];
      if (Number.isNaN(low)) early[i] = late[i] = row[i];
      else if (row[i] > high) [early[i], late[i]] = [low, row[i]];
      else if (row[i] < low) [early[i], late[i]] = [high, row[i]];
    }
    if (++count < span) continue;
    yield* [early, late].slice(0, count);
    count = 0;
  }
  yield* [early, late].slice(0, count);
}
