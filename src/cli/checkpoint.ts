/** The file from which a run carries on: one line with the format's version and a SHA-256, then JSON. */

import { sha256 } from '../node/hash.ts';
import { cannotResume } from '../node/resume.ts';
import type { Mark } from '../scene/output/outputs.ts';
import { SPOOL } from '../scene/output/recorder.ts';
import type { FormatName } from '../scene/output/recording.ts';
import type { Sink } from '../scene/output/sink.ts';

export const CHECKPOINT_FILE = `${SPOOL}/checkpoint`;
/** Raise it also when a recorder's state or spool changes. */
const VERSION = 1;

export interface Checkpoint {
  /** Of the scene and the files that it names. */
  readonly fingerprint: string;
  readonly formats: readonly FormatName[];
  /** It is missing until frame 0 has been recorded. The snapshot is in base 64. */
  readonly reached?: { readonly frame: number; readonly snapshot: string; readonly mark: Mark };
}

export function writeCheckpoint(sink: Sink, checkpoint: Checkpoint): void {
  const json = JSON.stringify(checkpoint);
  sink.replace(CHECKPOINT_FILE, [`HAWSERCP ${VERSION} ${sha256(json)}\n`, json]);
}

export function readCheckpoint(sink: Sink, folder: string): Checkpoint {
  const text = new TextDecoder().decode(sink.read(CHECKPOINT_FILE, 0, sink.size(CHECKPOINT_FILE)));
  const [header = '', version, sum] = /^HAWSERCP (\d+) (\w+)\n/.exec(text) ?? [];
  if (header && Number(version) !== VERSION)
    throw cannotResume(folder, `the checkpoint has version ${version}, not ${VERSION}; use the release that wrote it`);
  const json = text.slice(header.length);
  if (sha256(json) !== sum) throw cannotResume(folder, `${CHECKPOINT_FILE} is damaged; put back an intact copy`);
  return JSON.parse(json) as Checkpoint;
}
