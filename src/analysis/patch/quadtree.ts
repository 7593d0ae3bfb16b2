/** The leaves of a quadtree over one quarter of a patch, which is symmetric about both its axes. */

/** Its corner and side are counted in cells of the finest level, from the patch's centre. */
export interface Leaf {
  readonly i: number;
  readonly j: number;
  readonly side: number;
  pressure: number;
}

/** `span` is the quarter's side. */
export function uniformLeaves(span: number, side: number): Leaf[] {
  const count = span / side;
  return Array.from({ length: count * count }, (_, k) => ({
    i: side * (k % count),
    j: side * Math.floor(k / count),
    side,
    pressure: 0,
  }));
}

/**
 * Splits each leaf whose pressure differs from a neighbour's by more than a share of the greater, unless that
 * neighbour is the coarser (Roda-Casanova and Sanchez-Marin, section 3.1). Children inherit the pressure.
 */
export function refine(leaves: readonly Leaf[], span: number, threshold: number): Leaf[] {
  const owners = new Array<Leaf>(span * span);
  for (const leaf of leaves) {
    for (let j = leaf.j; j < leaf.j + leaf.side; j++)
      owners.fill(leaf, span * j + leaf.i, span * j + leaf.i + leaf.side);
  }

  const marked = new Set<Leaf>();
  const compare = (one: Leaf, other: Leaf): void => {
    if (Math.abs(one.pressure - other.pressure) <= threshold * Math.max(one.pressure, other.pressure)) return;
    if (one.side >= other.side) marked.add(one);
    if (other.side >= one.side) marked.add(other);
  };
  for (let along = 0; along < span; along++) {
    for (let across = 1; across < span; across++) {
      compare(owners[span * along + across - 1], owners[span * along + across]);
      compare(owners[span * (across - 1) + along], owners[span * across + along]);
    }
  }
  return leaves.flatMap((leaf) => (leaf.side > 1 && marked.has(leaf) ? childrenOf(leaf) : leaf));
}

function childrenOf({ i, j, side, pressure }: Leaf): Leaf[] {
  return uniformLeaves(side, side / 2).map((child) => ({ ...child, i: i + child.i, j: j + child.j, pressure }));
}
