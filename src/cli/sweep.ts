/** Runs a sweep into a folder. It knows nothing of terminals, arguments or signals. */
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HawserError } from '../errors.ts';
import { writing } from '../node/files.ts';
import { FolderSink } from '../node/folder-sink.ts';
import type { Sink } from '../scene/output/sink.ts';
import { QueueError } from '../sweep/address.ts';
import type { Result } from '../sweep/case.ts';
import { JOURNAL_FILE, Journal } from '../sweep/journal.ts';
import { drawSweep, PLOT_FILE } from '../sweep/plot.ts';
import { linesOf, TABLE_FILE, type Table, tableOf } from '../sweep/table.ts';
import type { Work } from '../sweep/work.ts';
import { type Fault, faultOf } from './fault.ts';
import { lock } from './folder.ts';
import type { Plan } from './sweep-plan.ts';

export const SWEEP_FILES = [TABLE_FILE, PLOT_FILE];

export interface SweepOptions {
  readonly folder: string;
  readonly resume?: boolean;
  readonly force?: boolean;
  /** On the pool or on a queue. */
  readonly perform: (work: Work) => Promise<void>;
  readonly signal: AbortSignal;
  /** Called at the start and after each case, with how many have ended and how many of those failed. */
  readonly onProgress: (ended: number, failed: number) => void;
}

export interface SweepSummary {
  readonly table: Table;
  /** How many cases the folder held already. */
  readonly resumed: number;
  /** What stopped it early. */
  readonly error?: Fault;
}

/** It throws if the sweep cannot start. What goes wrong later is in the summary. */
export async function runSweep(plan: Plan, options: SweepOptions): Promise<SweepSummary> {
  const { folder, perform, signal, onProgress } = options;
  const { grid, bundle } = plan;
  const sink = new FolderSink(folder);
  const unlock = await lock(folder);
  try {
    const journal = openJournal(plan, sink, options);
    const cases = grid.cases.filter(({ key }) => !journal.results.has(key));
    const resumed = grid.cases.length - cases.length;
    let ended = resumed;
    let failed = grid.cases.filter(({ key }) => journal.results.get(key)?.reason).length;
    const onResult = ({ key }: { key: string }, result: Result): void => {
      journal.add(key, result);
      if (result.reason) failed++;
      onProgress(++ended, failed);
    };
    onProgress(ended, failed);
    const stopped = await faultIn(async () => {
      if (cases.length > 0) await perform({ id: journal.id, bundle, cases, signal, onResult });
    });

    const table = tableOf(grid, journal.results, plan.columns);
    const unwritten = await faultIn(async () => {
      sink.replace(TABLE_FILE, linesOf(table));
      sink.replace(PLOT_FILE, [drawSweep(table, plan.title, plan.plots)]);
    });
    return { table, resumed, error: stopped ?? unwritten };
  } finally {
    unlock();
  }
}

/** If it refuses, the folder stays as it was. */
function openJournal({ bundle, inputs }: Plan, sink: Sink, { folder, resume, force }: SweepOptions): Journal {
  const present = [JOURNAL_FILE, ...SWEEP_FILES].filter((file) => existsSync(join(folder, file)));
  const read = inputs.map((path) => realpathSync(path));
  const input = present.find((file) => read.includes(realpathSync(join(folder, file))));
  if (input)
    throw new HawserError('invalid-input', `${folder}: ${input} is an input of this sweep; choose another folder.`);
  const hasSweep = present.includes(JOURNAL_FILE);
  if (resume && hasSweep) return Journal.resume(sink, bundle, folder);
  if (!force && present.length > 0) {
    const holds = hasSweep ? 'an earlier sweep; carry it on with --resume,' : `${present[0]};`;
    const remedy = 'replace it with --force, or choose another folder with --out';
    throw new HawserError('invalid-input', `${folder}: it already holds ${holds} ${remedy}.`);
  }
  // After a kill, an earlier sweep's table must not pass for this one's.
  for (const path of SWEEP_FILES.map((file) => join(folder, file))) writing(path, () => rmSync(path, { force: true }));
  return Journal.begin(sink, bundle);
}

async function faultIn(action: () => Promise<void>): Promise<Fault | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    if (error instanceof HawserError || error instanceof QueueError) return faultOf(error);
    throw error;
  }
}
