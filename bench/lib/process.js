// What a process has used, and measurements in processes of their own.
import { spawnSync } from 'node:child_process';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** In milliseconds, of all threads. */
export function cpuNow() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The bytes that outlast a full collection: the heap, array buffers and WebAssembly memory. Needs `--expose-gc`. */
export async function held() {
  // Finalizers run in a later turn, and free more.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await nextTurn();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Runs a script of this folder, which takes JSON as its argument and prints JSON as its last line. */
export function inProcess(script, input, timeoutS = 300) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const child = spawnSync(process.execPath, ['--expose-gc', path, JSON.stringify(input)], {
    encoding: 'utf8',
    timeout: 1000 * timeoutS,
  });
  if (child.status === 0) return JSON.parse(child.stdout.trim().split('\n').at(-1));
  return { failed: child.error?.code ?? child.stderr.match(/\w*Error.*/)?.[0].slice(0, 120) ?? 'crashed' };
}

/** The value that the given share of the values do not exceed. */
export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
