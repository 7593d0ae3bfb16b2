/** The file from which a sweep carries on: a heading, and then a line for each case that has ended. */

import { randomBytes } from 'node:crypto';
import { sha256 } from '../node/hash.ts';
import { cannotResume } from '../node/resume.ts';
import type { Sink } from '../scene/output/sink.ts';
import type { Bundle, Result } from './case.ts';

export const JOURNAL_FILE = 'sweep.journal';
/** Raise it also when a `Result` changes, or a key comes to stand for another case. */
const VERSION = 1;
const SUM_LENGTH = 16;
const NEWLINE = 0x0a;

export class Journal {
  readonly id: string;
  /** By the keys of the cases. */
  readonly results = new Map<string, Result>();
  readonly #sink: Sink;

  private constructor(sink: Sink, id: string) {
    this.#sink = sink;
    this.id = id;
  }

  static begin(sink: Sink, bundle: Bundle): Journal {
    const id = randomBytes(8).toString('hex');
    sink.replace(JOURNAL_FILE, [`HAWSERSW ${VERSION} ${id} ${fingerprint(bundle)}\n`]);
    return new Journal(sink, id);
  }

  /** A case whose line is damaged, or whose workers died, counts as not run. `folder` is for errors. */
  static resume(sink: Sink, bundle: Bundle, folder: string): Journal {
    const bytes = sink.read(JOURNAL_FILE, 0, sink.size(JOURNAL_FILE));
    const whole = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    const [heading, ...lines] = new TextDecoder().decode(whole).split(/\r?\n/);
    const [mark, version, id, sum] = heading.split(' ');
    if (mark === 'HAWSERSW' && Number(version) > VERSION)
      throw cannotResume(
        folder,
        `${JOURNAL_FILE} has version ${version}, not ${VERSION}; use the release that wrote it`,
      );
    if (!/^HAWSERSW 1 \w{16} \w{64}$/.test(heading))
      throw cannotResume(folder, `${JOURNAL_FILE} is damaged; put back an intact copy`);
    if (sum !== fingerprint(bundle))
      throw cannotResume(folder, 'the scene or a file that it names differs from what was run; put it back as it was');

    const journal = new Journal(sink, id);
    for (const line of lines) {
      const json = line.slice(SUM_LENGTH + 1);
      if (line !== signed(json)) continue;
      const { key, ...result } = JSON.parse(json) as Result & { key: string };
      if (!result.isLost) journal.results.set(key, result);
    }
    // A kill may have left half a line.
    sink.truncate(JOURNAL_FILE, whole.length);
    return journal;
  }

  add(key: string, result: Result): void {
    this.#sink.append(JOURNAL_FILE, `${signed(JSON.stringify({ key, ...result }))}\n`);
    this.results.set(key, result);
  }
}

function signed(json: string): string {
  return `${sha256(json).slice(0, SUM_LENGTH)} ${json}`;
}

function fingerprint({ scene, files }: Bundle): string {
  return sha256(JSON.stringify([scene, files]));
}
