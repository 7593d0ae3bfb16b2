/** Starts workers, in Node or in a browser. Node's modules are looked up when needed, so that no bundler sees them. */
import { invalid } from '../errors.ts';
import type { Board } from './board.ts';
import { Signal, State, type Wiring } from './line.ts';

/** All that a worker is given. Its `rank` counts from 0. */
export interface Briefing {
  readonly wiring: Wiring;
  readonly board: Board;
  readonly rank: number;
}

interface Port {
  postMessage(message: unknown): void;
}

// Only the DOM's types declare these, and the engine must not depend on those.
declare const Worker: new (url: URL, options: { type: 'module' }) => Port & { onerror: (event: object) => void };
declare const crossOriginIsolated: boolean | undefined;

/**
 * A thread that runs out of memory cannot say so, and one that waits for it in a step hears no events. So in Node the
 * workers belong to a thread that does nothing but mark those that end.
 */
const OVERSEER = `
const { Worker, parentPort } = require('node:worker_threads');
parentPort.on('message', ({ base, briefing }) => {
  const { wiring } = briefing;
  const end = (error) => {
    Atomics.store(wiring.signals, ${Signal.state}, ${State.dead});
    Atomics.add(wiring.signals, ${Signal.callerBell}, 1);
    Atomics.notify(wiring.signals, ${Signal.callerBell});
    if (error) parentPort.postMessage(String(error));
  };
  try {
    new Worker(new URL('worker.js', base), { workerData: briefing }).on('error', end).on('exit', () => end());
  } catch (error) {
    end(error);
  }
});`;

let overseer: Port | undefined;

const nodeThreads = () => globalThis.process?.getBuiltinModule?.('node:worker_threads');

/** Throws if this place cannot run threads, and says why. */
export function requireThreads(threads: number): void {
  const refuse = (reason: string): never => {
    throw invalid('world', 'threads', threads, `${reason}, or use 1`);
  };
  if (typeof crossOriginIsolated !== 'undefined' && !crossOriginIsolated && !nodeThreads())
    refuse(
      'threads need shared memory, which a browser gives only to a page that is cross-origin isolated. Serve it over ' +
        "HTTPS or from localhost with the headers 'Cross-Origin-Opener-Policy: same-origin' and " +
        "'Cross-Origin-Embedder-Policy: require-corp'",
    );
  if (typeof SharedArrayBuffer === 'undefined')
    refuse('threads need shared memory, and there is no SharedArrayBuffer here. Turn it on');
  if (typeof Worker === 'undefined' && !nodeThreads())
    refuse('threads need workers, and there are none here. Run in a browser or in Node 20.16 or later');
}

export function spawn(briefing: Briefing): void {
  const fail = (reason: unknown): void => {
    Atomics.store(briefing.wiring.signals, Signal.state, State.dead);
    warn(reason);
  };
  try {
    const node = nodeThreads();
    if (node) {
      if (!overseer) {
        const thread = new node.Worker(OVERSEER, { eval: true, execArgv: [] }).on('message', warn).on('error', warn);
        thread.unref();
        overseer = thread;
      }
      overseer.postMessage({ base: import.meta.url, briefing });
    } else {
      // Bundlers look for exactly this expression.
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.onerror = (event) => fail('message' in event ? event.message : 'worker.js could not be loaded');
      worker.postMessage(briefing);
    }
  } catch (error) {
    fail(error);
  }
}

function warn(reason: unknown): void {
  console.warn(`Hawser: a worker has stopped, and the other threads do its work (${reason}).`);
}
