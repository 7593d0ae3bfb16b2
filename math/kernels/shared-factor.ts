// The factorisation in parts that threads can share, as sparse/shared-factor.ts plans them. Every number gets the
// updates that `factor` gives it, in the same order.
import { factorPanel, Outcome, updateTarget } from './factor';
import { describe, indexAt, indexHolding, Panel, panelAt, panelCount } from './layout';

/** The group of the panels that are in no subtree. */
const TOP: u32 = 0xffffffff;
/** As a share: all columns. */
const WHOLE: u32 = 0xffffffff;

/** Each thread has an instance of its own, so all that it needs to know lies in memory. */
@unmanaged
class Plan {
  panels: u32;
  panelCount: u32;
  rows: u32;
  panelOf: u32;
  lower: u32;
  upperShift: u32;
  /** The bytes from L to Uᵀ. Here even a symmetric matrix keeps that, since its updates of the top come later. */
  keptShift: u32;
  /** The address of each panel's group. */
  groups: u32;
  /** The address of a list of offsets for each group or share, and the bytes of one. */
  offsets: u32;
  offsetBytes: u32;
  shares: u32;

  /** The group of the panel that holds one of a panel's rows. */
  groupOfRow(panel: Panel, pair: u32): u32 {
    return indexAt(this.groups, indexHolding(indexAt(panel.rows, pair)));
  }
}

function open(address: usize): Plan {
  const plan = changetype<Plan>(address);
  describe(plan.panels, plan.panelCount, plan.rows, plan.panelOf, plan.lower, plan.upperShift);
  return plan;
}

/** Factors a group of whole subtrees, and leaves out their updates of the top. */
export function factorGroup(address: usize, group: u32): Outcome {
  const plan = open(address);
  const offsets = plan.offsets + group * plan.offsetBytes;
  let outcome = Outcome.Positive;
  for (let i: u32 = 0; i < panelCount && outcome !== Outcome.Singular; i++) {
    if (indexAt(plan.groups, i) !== group) continue;
    const panel = panelAt(i);
    const upper = panel.values + plan.keptShift;
    outcome = max(outcome, factorPanel(panel, upper, offsets));
    for (let pair = panel.width; pair < panel.height && plan.groupOfRow(panel, pair) !== TOP; )
      pair = updateTarget(panel, pair, upper, offsets, 0, 1);
  }
  return outcome;
}

/** Factors a panel of the top, once all earlier ones have updated it. */
export function factorTop(address: usize, index: u32): Outcome {
  const plan = open(address);
  const panel = panelAt(index);
  return factorPanel(panel, panel.values + plan.keptShift, plan.offsets);
}

/** Has some factored panels update one share of the top's columns. */
export function updateTop(address: usize, from: u32, to: u32, share: u32): void {
  const plan = open(address);
  const own = share === WHOLE ? 0 : share;
  const shares = share === WHOLE ? 1 : plan.shares;
  const offsets = plan.offsets + own * plan.offsetBytes;
  for (let i = from; i < to; i++) {
    const panel = panelAt(i);
    // A panel's rows lead up the tree, so those in the top are its last.
    let pair = panel.height;
    while (pair > panel.width && plan.groupOfRow(panel, pair - 1) === TOP) pair--;
    while (pair < panel.height) pair = updateTarget(panel, pair, panel.values + plan.keptShift, offsets, own, shares);
  }
}
