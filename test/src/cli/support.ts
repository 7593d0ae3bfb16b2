import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** A static stage, a fall on to a floor, and a cut, with a path from a second file. */
export const scene = (duration: number) => `version: 1
title: Drop
obstacles:
  floor: { shape: { type: plane, normal: [0, 1, 0], point: [0, 0, 0] } }
ropes:
  line: { path: { type: csv, file: path.csv }, radius: 0.01, elements: 4 }
pins:
  left: { at: line.start }
  right: { at: line.end }
probes:
  hold: { type: reaction, of: left }
  energy: { type: energy }
stages:
  - { type: static, steps: 2 }
  - { type: dynamic, duration: 0.2, step: 0.02, remove: [right] }
  - { type: dynamic, duration: ${duration}, step: 0.02, cut: [{ of: line, s: 0.15 }] }
`;

/** Gives new folders with the scene in them, which go when the file's tests end. */
export function projects() {
  const root = mkdtempSync(join(tmpdir(), 'hawser-cli-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return (text = scene(0.1)) => {
    const cwd = mkdtempSync(join(root, 'project '));
    const write = (file: string, content: string | Uint8Array) => writeFileSync(join(cwd, file), content);
    write('drop.yaml', text);
    write('path.csv', 'x,y,z\n0,0.1,0\n0.3,0.1,0\n');
    return {
      cwd,
      write,
      read: (file: string) => readFileSync(join(cwd, file), 'utf8'),
      hawser: (...words: string[]) => spawnSync(process.execPath, [BIN, ...words], { cwd, encoding: 'utf8' }),
      start: (...words: string[]) => spawn(process.execPath, [BIN, ...words], { cwd }),
    };
  };
}

/** A hash of every file, by name. */
export function hashes(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(folder, file)).isFile())
    .sort();
  const hash = (file: string) => createHash('sha1').update(readFileSync(join(folder, file)));
  return Object.fromEntries(files.map((file) => [file, hash(file).digest('hex')]));
}
