/** The life of workers, each case in a process of its own. */

import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { World } from 'hawser';
import { expect, onTestFinished, test, vi } from 'vitest';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

const PRELUDE = `
  import { World } from './dist/index.js';
  const build = (threads) => {
    const world = new World({ threads });
    const ropes = [0, 1, 2, 3].map((z) => world.addRope({ path: [[0, 0, z], [1, 0, z]], radius: 0.01, elements: 8 }));
    for (const rope of ropes) world.pin(rope.start);
    return world;
  };
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
  const world = build(2);`;

/** Runs a script on a copy of the build, which `tamper` may change. */
function run(script: string, tamper = (_worker: string) => {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'hawser-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  tamper(join(cwd, 'dist/worker.js'));
  const options = { cwd, input: PRELUDE + script, encoding: 'utf8', timeout: 50_000 } as const;
  return spawnSync(process.execPath, ['--input-type=module'], options);
}

const prepend = (code: string) => (worker: string) => {
  cpSync(worker, `${worker}.real.js`);
  writeFileSync(worker, code);
  appendFileSync(worker, `await import('./worker.js.real.js');`);
};

/** Has a worker print how many replicas it has whenever it forgets one. Only a replica has `vacate`. */
const COUNTS = prepend(`
    import { writeSync } from 'node:fs';
    const { delete: remove } = Map.prototype;
    Map.prototype.delete = function (key) {
      if (this.get(key)?.vacate) writeSync(1, this.size + '\\n');
      return remove.call(this, key);
    };`);

test('a process ends by itself, whether its workers are starting or have worked', () => {
  expect(run('')).toMatchObject({ status: 0, stderr: '' });
  const script = 'while (world.threadsUsed < 2) world.step(1e-3); console.log("shared");';
  expect(run(script)).toMatchObject({ status: 0, stdout: 'shared\n', stderr: '' });
});

test('a worker that ends without a word in mid-step leaves its work to the others', () => {
  // It reads the clock twice for each island.
  const dies = prepend('let calls = 0; performance.now = () => (++calls === 14 ? process.exit() : calls / 1000);');
  const script = `
    const alone = build(1);
    const step = () => [world, alone].map((each) => each.step(1e-3));
    while (world.threadsUsed < 2) step();
    while (world.threadsUsed > 1) step();
    step();
    world.restore(world.snapshot());
    console.log(Math.abs(world.energy().kinetic / alone.energy().kinetic - 1) < 1e-6);`;
  expect(run(script, dies)).toMatchObject({ status: 0, stdout: 'true\n' });
});

test('a worker that ends in the middle of a kernel fails that step alone', () => {
  // Only a worker that has taken a call compiles a module for shared memory.
  const dies = prepend('WebAssembly.Instance = class { constructor() { process.exit(); } };');
  const script = `
    const large = new World({ threads: 2, contact: false, sleep: false });
    large.addRope({ path: [[0, 0, 0], [50, 0, 0]], radius: 0.01, elements: 3000 });
    let time;
    try {
      for (;;) time = large.step(1e-3).time;
    } catch (error) {
      console.log(error.code, error.message, large.time === (time ?? 0));
    }
    console.log(large.step(1e-3).substeps, large.threadsUsed);`;
  expect(run(script, dies).stdout).toMatch(/^limit-exceeded a worker stopped .* true\n1 1\n$/);
});

test('a worker that cannot be loaded is reported, and the world goes on', () => {
  const script = `
    let warning;
    console.warn = (text) => { warning = text; };
    while (!warning) await pause();
    world.step(0.1);
    console.log(world.time, world.threadsUsed, warning);`;
  expect(run(script, rmSync).stdout).toMatch(/^0.1 1 Hawser: a worker has stopped.*worker\.js/);
});

test('worlds that are dropped or restored leave no replicas behind', () => {
  const script = `
    while (world.threadsUsed < 2) world.step(1e-3);
    const saved = world.snapshot();
    for (let i = 0; i < 10; i++) { world.restore(saved); world.step(1e-3); }
    let now = performance.now();
    performance.now = () => (now += 1000);
    for (let i = 0; i < 30; i++) build(2).step(1e-3);`;
  const sizes = run(script, COUNTS).stdout.trim().split('\n').map(Number);
  expect(sizes.slice(0, 10)).toEqual(new Array(10).fill(1));
  expect(sizes.length).toBeGreaterThan(30);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(5);
});

test('a world that is collected takes its replica with it', () => {
  const script = `
    (await import('node:v8')).setFlagsFromString('--expose-gc');
    const collect = (await import('node:vm')).runInNewContext('gc');
    while (world.threadsUsed < 2) world.step(1e-3);
    (() => build(2).step(1e-3))();
    for (let i = 0; i < 5; i++) { collect(); await pause(); }
    // The worker answers in order, so by now it has heard.
    world.snapshot();`;
  expect(run(script, COUNTS).stdout).toBe('2\n');
});

test('too many threads are refused with the limit', () => {
  expect(() => new World({ threads: 65 })).toThrow(
    expect.objectContaining({ code: 'limit-exceeded', message: 'world: threads is 65; use at most 64.' }),
  );
});

test('shared memory that is refused is named as the cause', () => {
  const script = `
    WebAssembly.Memory = class { constructor() { throw new RangeError('no room'); } };
    try { build(3); } catch (error) { console.log(error.code, error.message); }`;
  expect(run(script).stdout).toMatch(/^limit-exceeded world: threads is 3; their shared memory .*no room/);
});

test.for([
  ['SharedArrayBuffer', undefined, 'no SharedArrayBuffer'],
  ['crossOriginIsolated', false, 'Cross-Origin-Embedder-Policy: require-corp'],
  ['Worker', undefined, 'Node 20.16'],
])('where %s is %s, the error says why', ([name, value, reason]) => {
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  vi.stubGlobal(name, value);
  try {
    expect(() => new World({ threads: 2 })).toThrow(reason);
    expect(new World().threadsUsed).toBe(1);
  } finally {
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  }
});
