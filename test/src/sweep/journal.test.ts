import { expect, test } from 'vitest';
import { MemorySink } from '../../../src/scene/output/sink.ts';
import { JOURNAL_FILE, Journal } from '../../../src/sweep/journal.ts';
import { LOST } from '../../../src/sweep/work.ts';

const BUNDLE = { file: 'a.yaml', scene: 'AA==', files: [] };
const RESULTS = Object.entries({ a: { frame: 1, readings: [['höhe', 0.1, null, 3]] }, b: { reason: 'two\nlines' } });

function written(results = RESULTS) {
  const sink = new MemorySink();
  const journal = Journal.begin(sink, BUNDLE);
  for (const [key, result] of results) journal.add(key, result);
  return Buffer.from(sink.read(JOURNAL_FILE));
}

function resumed(content, bundle = BUNDLE) {
  const sink = new MemorySink();
  sink.replace(JOURNAL_FILE, [content]);
  return { sink, journal: Journal.resume(sink, bundle, 'out') };
}

test('torn at any byte, it keeps its whole lines and can be added to', () => {
  const bytes = written();
  for (let length = bytes.indexOf('\n') + 1; length <= bytes.length; length++) {
    const torn = bytes.subarray(0, length);
    const { sink, journal } = resumed(torn);
    journal.add('c', { frame: 2 });
    const whole = RESULTS.slice(0, torn.toString().split('\n').length - 2);
    expect([...Journal.resume(sink, BUNDLE, 'out').results]).toEqual([...whole, ['c', { frame: 2 }]]);
  }
});

test('a case with a damaged line, or whose workers died, counts as not run', () => {
  const text = written([...RESULTS, ['c', LOST]]).toString();
  expect([...resumed(text.replace('0.1', '0.2')).journal.results.keys()]).toEqual(['b']);
});

test('it refuses a damaged heading, a later version and another scene', () => {
  const text = written().toString();
  expect(() => resumed(text.slice(0, 20))).toThrow('out: cannot resume: sweep.journal is damaged');
  expect(() => resumed(text.replace('HAWSERSW 1', 'HAWSERSW 2'))).toThrow('has version 2, not 1');
  expect(() => resumed(text, { ...BUNDLE, files: [['a.csv', '']] })).toThrow('differs from what was run');
});
