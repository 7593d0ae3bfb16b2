/** Keeps runs from harming each other, and the user's own files. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HawserError } from '../errors.ts';
import { DRAFT, writing } from '../node/files.ts';
import { FORMATS } from '../scene/output/formats.ts';
import { SPOOL } from '../scene/output/recorder.ts';
import type { FormatName } from '../scene/output/recording.ts';
import { isFrameFile, VTK_FOLDER } from '../scene/output/vtk.ts';
import { CHECKPOINT_FILE } from './checkpoint.ts';

export const SUMMARY_FILE = 'run.json';
/** How long a process that has just been killed is given to end. */
const DYING_MS = 1000;
const LOCK = /^lock-(\d+)$/;

function list(folder: string): string[] {
  return fs.existsSync(folder) ? writing(folder, () => fs.readdirSync(folder)) : [];
}

/** The files in the folder that a run with these formats would write over. */
export function resultsIn(folder: string, formats: readonly FormatName[]): string[] {
  const frames = formats.includes('vtk') ? list(join(folder, VTK_FOLDER)) : [];
  return [
    ...[SUMMARY_FILE, ...formats.flatMap((name) => FORMATS[name].files)].flatMap((file) => [file, file + DRAFT]),
    ...frames.map((name) => `${VTK_FOLDER}/${name}`).filter((file) => isFrameFile(file.replace(DRAFT, ''))),
  ].filter((file) => fs.existsSync(join(folder, file)));
}

/** Removes these results and the recorders' spools. Nothing else in the folder is touched. */
export function clear(folder: string, results: readonly string[]): void {
  const spools = list(join(folder, SPOOL))
    .filter((name) => !LOCK.test(name))
    .map((name) => `${SPOOL}/${name}`)
    .filter((file) => file !== CHECKPOINT_FILE);
  for (const file of [...results, ...spools]) {
    const path = join(folder, file);
    writing(path, () => fs.rmSync(path, { recursive: spools.includes(file) }));
  }
}

/**
 * Takes the folder for this process, and returns how to give it back. Each process announces itself before it looks
 * for others, so two never both go on. A lock is an empty file, for which even a full disk usually has room.
 */
export async function lock(folder: string): Promise<() => void> {
  const spool = join(folder, SPOOL);
  const own = join(spool, `lock-${process.pid}`);
  const unlock = (): void => {
    fs.rmSync(own, { force: true });
    if (fs.existsSync(spool) && list(spool).length === 0) fs.rmdirSync(spool);
  };
  writing(folder, () => {
    fs.mkdirSync(spool, { recursive: true });
    fs.writeFileSync(own, '');
  });
  for (const name of list(spool)) {
    const pid = Number(LOCK.exec(name)?.[1] ?? process.pid);
    if (pid === process.pid) continue;
    if (isRunning(pid)) await sleep(DYING_MS);
    if (isRunning(pid)) {
      unlock();
      const remedy = `wait for it, choose another folder, or delete ${join(spool, name)} if that is not Hawser`;
      throw new HawserError('invalid-input', `${folder}: process ${pid} is writing there; ${remedy}.`);
    }
    fs.rmSync(join(spool, name), { force: true });
  }
  return unlock;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A dead process still answers until it is reaped, which in a container may be never.
    const status = `/proc/${pid}/status`;
    return !(fs.existsSync(status) && /^State:\s+[ZX]/m.test(fs.readFileSync(status, 'utf8')));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
