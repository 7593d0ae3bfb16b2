import { FORMATS } from './formats.ts';
import { type Balance, Ledger } from './ledger.ts';
import type { Recorder, Subject } from './recorder.ts';
import type { FormatName } from './recording.ts';
import type { Sink } from './sink.ts';

/** The outputs at the end of a frame, as JSON data. */
export interface Mark {
  readonly files: Balance;
  readonly recorders: Readonly<Partial<Record<FormatName, unknown>>>;
}

/** Several recorders in step: a frame is in all of them or in none. */
export class Outputs {
  readonly #subject: Subject;
  readonly #ledger: Ledger;
  readonly #formats: readonly FormatName[];
  #recorders: Recorder[] = [];
  #mark: Mark;

  /** With a `mark` it carries on from there, and drops what was written later. */
  constructor(subject: Subject, sink: Sink, formats: readonly FormatName[], mark: Mark = { files: {}, recorders: {} }) {
    this.#subject = subject;
    this.#ledger = new Ledger(sink);
    this.#formats = formats;
    this.#mark = mark;
    this.#returnToMark();
  }

  get mark(): Mark {
    return this.#mark;
  }

  record(): void {
    try {
      for (const recorder of this.#recorders) recorder.record();
    } catch (error) {
      this.#returnToMark();
      throw error;
    }
    const states = this.#formats.map((name, i) => [name, this.#recorders[i].save?.()]);
    this.#mark = { files: this.#ledger.balance, recorders: Object.fromEntries(states) };
  }

  /** A format that fails does not hold up the others: a nearly full disk may have room for a smaller file. */
  publish(): void {
    const errors: unknown[] = [];
    for (const recorder of this.#recorders) {
      try {
        recorder.publish?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  close(): void {
    for (const recorder of this.#recorders.splice(0)) recorder.close?.();
  }

  #returnToMark(): void {
    const { files, recorders } = this.#mark;
    this.close();
    try {
      this.#ledger.rollBack(files);
    } finally {
      this.#recorders = this.#formats.map((name) => FORMATS[name].start(this.#subject, this.#ledger, recorders[name]));
    }
  }
}
