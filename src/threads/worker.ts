/** What a worker runs: it sleeps until it is asked something, and answers. */
import { unpack } from '../snapshot/container.ts';
import { Assistant } from './assistant.ts';
import { awaitBell, Inbox, isIdle, Outbox, ring, Signal, State } from './line.ts';
import { type Changes, Request } from './protocol.ts';
import { Replica } from './replica.ts';
import type { Briefing } from './spawn.ts';

/** One batch soon follows another, so after one it spins this many times as long before it sleeps. */
const BETWEEN_BATCHES = 10;

declare function addEventListener(type: 'message', listener: (event: { data: Briefing }) => void): void;

function serve({ wiring, board, rank }: Briefing): void {
  const { signals } = wiring;
  const request = new Inbox(wiring, 'request');
  const reply = new Outbox(wiring, 'reply');
  const assistant = new Assistant(board, signals, rank);
  const replicas = new Map<number, Replica>();
  const isWanted = (): boolean => Atomics.load(signals, Signal.cancelled) === 0;

  function answer(): void {
    const kind = request.number();
    const world = request.number();
    if (kind === Request.evict) replicas.get(world)?.vacate();
    if (kind === Request.evict || kind === Request.forget) {
      replicas.delete(world);
      return;
    }
    if (request.flag()) {
      const changes = unpack(request.bytes()) as Changes;
      if (!replicas.has(world)) replicas.set(world, new Replica(changes.settings, request, reply));
      replicas.get(world)?.update(changes);
    }
    if (kind === Request.stage) replicas.get(world)?.runStage(isWanted);
    else replicas.get(world)?.giveCaches();
  }

  try {
    Atomics.store(signals, Signal.state, State.up);
    for (;;) {
      const heard = Atomics.load(signals, Signal.workerBell);
      if (isIdle(signals)) {
        awaitBell(signals, Signal.workerBell, heard, assistant.help() ? BETWEEN_BATCHES : 1);
        continue;
      }
      request.restart();
      reply.at = 0;
      if (request.wait()) answer();
      Atomics.add(signals, Signal.answered, 1);
      ring(signals, Signal.callerBell);
    }
  } finally {
    Atomics.store(signals, Signal.state, State.dead);
    ring(signals, Signal.callerBell);
  }
}

const node = globalThis.process?.getBuiltinModule?.('node:worker_threads');
if (node) serve(node.workerData);
else addEventListener('message', ({ data }) => serve(data));
