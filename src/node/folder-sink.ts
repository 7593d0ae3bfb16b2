import * as fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalid } from '../errors.ts';
import { type Chunk, type Sink, toBytes } from '../scene/output/sink.ts';
import { DRAFT, writing } from './files.ts';

/** Writes files under one folder, which it makes when it first needs to. A write that fails leaves no trace. */
export class FolderSink implements Sink {
  readonly #folder: string;

  constructor(folder: string | URL) {
    const path = folder instanceof URL && folder.protocol === 'file:' ? fileURLToPath(folder) : folder;
    if (typeof path !== 'string' || path === '')
      throw invalid('FolderSink', 'folder', path instanceof URL ? path.href : path, 'use a path or a file URL');
    this.#folder = resolve(path);
  }

  append(file: string, chunk: Chunk): void {
    const path = this.#path(file);
    const size = this.size(file);
    try {
      write(path, 'a', [chunk], path);
    } catch (error) {
      this.truncate(file, size);
      throw error;
    }
  }

  replace(file: string, chunks: Iterable<Chunk>): void {
    const path = this.#path(file);
    const draft = path + DRAFT;
    try {
      write(draft, 'w', chunks, path);
      writing(path, () => fs.renameSync(draft, path));
    } catch (error) {
      if (fs.existsSync(draft)) writing(draft, () => fs.rmSync(draft));
      throw error;
    }
  }

  size(file: string): number {
    const path = this.#path(file);
    const stats = fs.existsSync(path) ? fs.statSync(path) : undefined;
    return stats?.isFile() ? stats.size : 0;
  }

  read(file: string, start: number, length: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size(file) - start)));
    if (bytes.length === 0) return bytes;
    const descriptor = fs.openSync(this.#path(file), 'r');
    try {
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, start));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  truncate(file: string, size: number): void {
    const path = this.#path(file);
    if (size < this.size(file)) writing(path, () => fs.truncateSync(path, size));
  }

  #path(file: string): string {
    if (typeof file !== 'string' || file === '' || isAbsolute(file) || file.split(/[/\\]/).includes('..'))
      throw invalid('FolderSink', 'file', file, 'use a relative name within the folder');
    return join(this.#folder, file);
  }
}

/** Errors speak of `target`, which is the file that the user knows. */
function write(path: string, flags: 'a' | 'w', chunks: Iterable<Chunk>, target: string): void {
  writing(target, () => {
    fs.mkdirSync(dirname(path), { recursive: true });
    const descriptor = fs.openSync(path, flags);
    try {
      for (const chunk of chunks) fs.writeFileSync(descriptor, toBytes(chunk));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}
