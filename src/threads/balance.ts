/** Shares islands among threads by what they have been costing. This decides who computes, and never what. */

export interface Job {
  /** 0 is the caller's, and −1 none yet. */
  thread: number;
  cost: number;
  /** Whether it must be on the caller's thread. */
  isPinned: boolean;
}

/** A move costs an island about a step, so loads may differ by this share of their mean. */
const SLACK = 0.08;
/** In shares of a thread. It is well above 1, so that two equal islands do not take turns at being the giant. */
const GIANT = 1.4;

/** The job, if any, that costs so much that other threads would wait for it however the rest were shared. */
export function findGiant<Own extends Job>(jobs: readonly Own[], threads: number): Own | undefined {
  let total = 0;
  let largest: Own | undefined;
  for (const job of jobs) {
    total += job.cost;
    if (!largest || job.cost > largest.cost) largest = job;
  }
  return largest && largest.cost >= (GIANT * total) / threads ? largest : undefined;
}

/**
 * Gives a thread to each job that has none. The threads are filled in order, because the caller can pass its own
 * islands straight to the tracker only while no worker's comes before. `loads` is what each thread has to do anyway,
 * or Infinity if it is not there. The jobs are added to it.
 */
export function place(jobs: readonly Job[], loads: number[]): void {
  let total = 0;
  let threads = 0;
  for (const job of jobs) {
    if (job.isPinned) job.thread = 0;
    else if (!Number.isFinite(loads[job.thread])) job.thread = -1;
    if (job.thread >= 0) loads[job.thread] += job.cost;
    else total += job.cost;
  }
  for (const load of loads) {
    if (!Number.isFinite(load)) continue;
    total += load;
    threads++;
  }
  for (const job of jobs) {
    if (job.thread >= 0) continue;
    const first = loads.findIndex((load) => load + job.cost / 2 <= total / threads);
    job.thread = first >= 0 ? first : loads.indexOf(Math.min(...loads));
    loads[job.thread] += job.cost;
  }
}

/** After `place`, moves jobs from the busiest thread to the idlest for as long as that is worth it. */
export function rebalance(jobs: readonly Job[], loads: number[]): void {
  const present = (): number[] => loads.filter(Number.isFinite);
  const slack = (SLACK * present().reduce((sum, load) => sum + load)) / present().length;
  for (let round = 0; round < 2 * loads.length; round++) {
    const from = loads.indexOf(Math.max(...present()));
    const to = loads.indexOf(Math.min(...loads));
    if (loads[from] - loads[to] <= slack) return;
    // Those nearest to the other thread's go first, to keep the order.
    for (const job of from < to ? jobs.toReversed() : jobs) {
      if (job.thread !== from || job.isPinned || loads[from] - loads[to] <= Math.max(job.cost + slack, 1.5 * job.cost))
        continue;
      job.thread = to;
      loads[from] -= job.cost;
      loads[to] += job.cost;
    }
  }
}
