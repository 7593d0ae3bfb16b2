import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { FolderSink } from 'hawser/node';
import { MemorySink } from 'hawser/scene';
import { afterAll, expect, test } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'hawser-sink-'));
const fresh = () => mkdtempSync(join(root, 'case-'));
afterAll(() => rmSync(root, { recursive: true }));

test('a folder behaves as memory does', () => {
  const file = fc.constantFrom('a', 'b/c');
  const chunk = fc.oneof(fc.string({ unit: 'grapheme' }), fc.uint8Array());
  const call = fc.oneof(
    fc.tuple(fc.constant('append'), file, chunk),
    fc.tuple(fc.constant('replace'), file, fc.array(chunk, { maxLength: 3 })),
    fc.tuple(fc.constant('truncate'), file, fc.nat(20)),
    fc.tuple(fc.constant('read'), file, fc.nat(20), fc.nat(20)),
    fc.tuple(fc.constant('size'), file),
  );
  const property = fc.property(fc.array(call, { minLength: 10 }), (calls) => {
    const [folder, memory] = [new FolderSink(pathToFileURL(join(fresh(), 'new'))), new MemorySink()];
    for (const [method, ...given] of calls) expect(folder[method](...given)).toEqual(memory[method](...given));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a file is replaced whole or not at all', () => {
  const folder = fresh();
  const sink = new FolderSink(folder);
  sink.replace('a', ['old']);
  function* broken() {
    yield 'new';
    throw new RangeError('no more');
  }
  expect(() => sink.replace('a', broken())).toThrow(RangeError);
  expect(readdirSync(folder)).toEqual(['a']);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
});

test('errors name the file and the remedy', () => {
  const folder = fresh();
  writeFileSync(join(folder, 'a'), '');
  const sink = new FolderSink(folder);
  const message = expect.stringMatching(/a.b: cannot be written: a file stands where a folder should be/);
  expect(() => sink.append('a/b', 'x')).toThrow(expect.objectContaining({ code: 'write-failed', message }));
  expect(() => sink.append('../a', 'x')).toThrow(/use a relative name within the folder/);
  expect(() => new FolderSink('')).toThrow(/use a path/);
});
