import type { Graph } from './block-pattern.ts';

/**
 * The same order, except that each multiplier waits until just after the last of its other neighbours.
 * Its diagonal block may be zero, and only their elimination gives it a pivot.
 */
export function delayMultipliers(order: Int32Array, graph: Graph, isMultiplier: Uint8Array): Int32Array {
  const { starts, neighbours } = graph;
  // Each multiplier awaits its own turn, and one more for each neighbour that is not a multiplier.
  const awaited = new Int32Array(order.length).fill(1);
  for (let block = 0; block < order.length; block++) {
    if (!isMultiplier[block]) continue;
    for (let at = starts[block]; at < starts[block + 1]; at++) if (!isMultiplier[neighbours[at]]) awaited[block]++;
  }
  const delayed = new Int32Array(order.length);
  let count = 0;
  for (const block of order) {
    if (--awaited[block] === 0) delayed[count++] = block;
    if (isMultiplier[block]) continue;
    for (let at = starts[block]; at < starts[block + 1]; at++) {
      const neighbour = neighbours[at];
      if (isMultiplier[neighbour] && --awaited[neighbour] === 0) delayed[count++] = neighbour;
    }
  }
  return delayed;
}
