import { aligned, MAX_CALLS, sharedWorkspace } from '../workspace.ts';
import type { FactorStructure } from './factor-structure.ts';
import { NONE } from './indices.ts';

/** In products of tiles, of which a core does some hundreds in a microsecond: the least for a factor, and a batch. */
const LEAST_WORK = 100_000;
const LEAST_BATCH = 10_000;
/** A factor of small panels alone, such as a single beam's, is about one chain, with no subtrees to share. */
const LEAST_WORK_A_PANEL = 200;
/** With this many groups for each thread, all threads finish at about the same time. */
const GROUPS_A_THREAD = 4;

/** As in kernels/shared-factor.ts, and `Outcome.Singular`. */
const TOP = -1;
const WHOLE = -1;
const PLAN_BYTES = 48;
const SINGULAR = 2;

/** Byte addresses in the workspace. The panels are at 0. */
interface Layout {
  readonly rows: number;
  readonly panelOf: number;
  readonly lower: number;
}

/**
 * A factorisation that threads share, with the bits of one thread. First they take groups of subtrees of the
 * elimination tree, which do not meet. The panels above those, the top, follow in order, and the threads share the
 * columns that each updates.
 */
export class SharedFactor {
  private readonly structure: FactorStructure;
  private readonly threads: number;
  /** [panels] */
  private readonly groups: Int32Array;
  private groupCount = 0;
  /** The panels of the top, and the work of those from the one before up to each. */
  private readonly top: number[] = [];
  private readonly workBefore: number[] = [];
  private plan = 0;

  static ifWorthIt(structure: FactorStructure, threads: number): SharedFactor | null {
    const isWorthIt = structure.work >= Math.max(LEAST_WORK, LEAST_WORK_A_PANEL * structure.panelCount);
    return isWorthIt ? new SharedFactor(structure, threads) : null;
  }

  private constructor(structure: FactorStructure, threads: number) {
    const { panelCount } = structure;
    this.structure = structure;
    this.threads = threads;
    this.groups = new Int32Array(panelCount);
    this.formGroups();
    for (let panel = 0, work = 0; panel < panelCount; work += structure.workOf(panel++)) {
      if (this.groups[panel] !== TOP) continue;
      this.top.push(panel);
      this.workBefore.push(work);
      work = 0;
    }
  }

  /** Lays out what it needs after the factor, which must be the last in its region. */
  moveIn({ rows, panelOf, lower }: Layout, symmetric: boolean): void {
    const { structure, threads } = this;
    const workspace = sharedWorkspace();
    const keptShift = 8 * structure.valueCount;
    const groups = aligned(lower + 2 * keptShift);
    const offsets = aligned(groups + this.groups.byteLength);
    const offsetBytes = aligned(structure.panelOf.byteLength);
    this.plan = offsets + Math.max(threads, this.groupCount) * offsetBytes;
    workspace.reserve(workspace.factor, this.plan + PLAN_BYTES);
    workspace.integers.set(this.groups, groups / 4);
    const described = [0, structure.panelCount, rows, panelOf, lower, symmetric ? 0 : keptShift];
    workspace.integers.set([...described, keptShift, groups, offsets, offsetBytes, threads], this.plan / 4);
  }

  /** As the kernels' `factor`. */
  run(): number {
    const { plan, top } = this;
    const workspace = sharedWorkspace();
    const { kernels } = workspace;
    for (let group = 0; group < this.groupCount; group++) workspace.queue(plan, group);
    let outcome = workspace.runBatch(workspace.main, 'factorGroup');
    for (let i = 0; i < top.length && outcome !== SINGULAR; i++) {
      const from = i > 0 ? top[i - 1] : 0;
      if (this.workBefore[i] < LEAST_BATCH) kernels.updateTop(plan, from, top[i], WHOLE);
      else {
        for (let share = 0; share < this.threads; share++) workspace.queue(plan, from, top[i], share);
        workspace.runBatch(workspace.main, 'updateTop');
      }
      outcome = Math.max(outcome, kernels.factorTop(plan, top[i]));
    }
    return outcome;
  }

  /** Each largest subtree that is small enough joins the group with the least work so far. */
  private formGroups(): void {
    const { structure, groups } = this;
    const beneath = new Float64Array(groups.length);
    for (let panel = 0; panel < groups.length; panel++) {
      const parent = structure.parentOf(panel);
      beneath[panel] += structure.workOf(panel);
      if (parent !== NONE) beneath[parent] += beneath[panel];
    }
    const loads = new Array<number>(Math.min(MAX_CALLS, GROUPS_A_THREAD * this.threads)).fill(0);
    for (let panel = groups.length - 1; panel >= 0; panel--) {
      const parent = structure.parentOf(panel);
      if (parent !== NONE && groups[parent] !== TOP) groups[panel] = groups[parent];
      else if (beneath[panel] > structure.work / loads.length) groups[panel] = TOP;
      else {
        groups[panel] = loads.indexOf(Math.min(...loads));
        loads[groups[panel]] += beneath[panel];
        this.groupCount = Math.max(this.groupCount, groups[panel] + 1);
      }
    }
  }
}
