import type { Archive } from './archive.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { Analysis } from './sparse/analysis.ts';
import type { FactorStructure } from './sparse/factor-structure.ts';
import { NONE } from './sparse/indices.ts';
import { SharedFactor } from './sparse/shared-factor.ts';
import { aligned, sharedWorkspace } from './workspace.ts';

/** In the order of `Outcome` in kernels/factor.ts. */
const OUTCOMES = ['positive', 'indefinite', 'singular'] as const;

/** 'indefinite': some pivot is negative, and the factor is usable. 'singular': one is zero or not finite. */
type FactorOutcome = (typeof OUTCOMES)[number];

const solvers = new WeakMap<BlockMatrix, SparseSolver>();

/**
 * A direct solver: L D Lᵀ for a symmetric matrix and L U for an unsymmetric one, without pivoting.
 * That suits matrices that are definite, or nearly so, apart from their Lagrange multipliers.
 */
export class SparseSolver {
  private readonly matrix: BlockMatrix;
  private readonly isMultiplier: Uint8Array | null = null;
  private analysis: Analysis | null = null;
  /** [size] where each unknown is among the padded ones of the structure `placed`. */
  private readonly places: Int32Array;
  private placed: FactorStructure | null = null;
  private lease = NONE;
  /** Byte addresses in the workspace. */
  private readonly address = { rows: 0, panelOf: 0, lower: 0, moves: 0, scratch: 0, offsets: 0, x: 0 };
  private factorBytes = 0;
  /** How many helpers the region was laid out for, and how they share the work if that is worth it. */
  private helpers = 0;
  private shared: SharedFactor | null = null;

  /** `multipliers` lists the blocks whose diagonal may be zero. Each is eliminated after its other neighbours. */
  constructor(matrix: BlockMatrix, multipliers: ArrayLike<number> = []) {
    this.matrix = matrix;
    this.places = new Int32Array(matrix.size);
    if (multipliers.length === 0) return;
    this.isMultiplier = new Uint8Array(matrix.offsets.length - 1);
    for (let i = 0; i < multipliers.length; i++) this.isMultiplier[multipliers[i]] = 1;
  }

  /** The one solver that serves a matrix without multipliers. */
  static of(matrix: BlockMatrix): SparseSolver {
    let solver = solvers.get(matrix);
    if (!solver) {
      solver = new SparseSolver(matrix);
      solvers.set(matrix, solver);
    }
    return solver;
  }

  /** The matrix's pattern and its order of elimination. Both depend on their history, and round-off depends on them. */
  persist(archive: Archive): void {
    const { matrix } = this;
    matrix.persist(archive);
    if (!archive.flag(this.analysis?.pattern === matrix.pattern)) return;
    const ordering = this.analysis?.ordering ?? {
      order: new Int32Array(matrix.pattern.sizes.length),
      entries: 0,
      work: 0,
    };
    archive.array(ordering.order);
    ordering.entries = archive.number(ordering.entries);
    ordering.work = archive.number(ordering.work);
    if (!archive.loading) return;
    this.analysis = new Analysis(matrix.pattern, matrix.symmetric, this.isMultiplier, ordering);
  }

  /** Factors the matrix as it is now, and leaves its values intact. */
  factor(): FactorOutcome {
    const analysis = this.analyse();
    const workspace = sharedWorkspace();
    if (this.lease !== workspace.factor.lease || this.helpers !== (workspace.helpers?.count ?? 0))
      this.moveIn(analysis);
    const { address } = this;
    const { origin } = this.matrix;
    this.describe(analysis);
    workspace.kernels.scatter(address.moves, analysis.placement.moveCount, 8 * origin, this.factorBytes);
    return OUTCOMES[this.shared ? this.shared.run() : workspace.kernels.factor(address.scratch, address.offsets)];
  }

  /** x ← M⁻¹ x, after a `factor` that was not singular, and before any other solver's. */
  solve(x: Float64Array): void {
    const workspace = sharedWorkspace();
    if (this.lease !== workspace.factor.lease) throw new Error('another solver has taken the workspace');
    const analysis = this.analysis ?? this.analyse();
    const places = this.placesIn(analysis.structure);
    const { floats } = workspace;
    const origin = this.address.x >>> 3;
    floats.fill(0, origin, origin + 2 * analysis.structure.panelOf.length);
    for (let i = 0; i < places.length; i++) floats[origin + places[i]] = x[i];
    this.describe(analysis);
    workspace.kernels.solve(this.address.x);
    for (let i = 0; i < places.length; i++) x[i] = floats[origin + places[i]];
  }

  private placesIn(structure: FactorStructure): Int32Array {
    const { places } = this;
    if (structure === this.placed) return places;
    const { offsets } = this.matrix;
    for (let block = 0; block < offsets.length - 1; block++) {
      for (let i = offsets[block], at = structure.firstUnknown(block); i < offsets[block + 1]; i++) places[i] = at++;
    }
    this.placed = structure;
    return places;
  }

  private analyse(): Analysis {
    const { pattern, symmetric } = this.matrix;
    if (this.analysis?.pattern !== pattern) this.analysis = new Analysis(pattern, symmetric, this.isMultiplier);
    else if (!this.analysis.update()) return this.analysis;
    this.lease = NONE;
    return this.analysis;
  }

  /** Takes the factor's region, lays it out, and copies in all that depends on the pattern alone. */
  private moveIn({ structure, placement }: Analysis): void {
    const { address } = this;
    this.factorBytes = (this.matrix.symmetric ? 8 : 16) * structure.valueCount;
    address.rows = after(0, structure.panels.byteLength);
    address.panelOf = after(address.rows, structure.rows.byteLength);
    address.moves = after(address.panelOf, structure.panelOf.byteLength);
    address.offsets = after(address.moves, placement.moves.byteLength);
    address.x = after(address.offsets, structure.panelOf.byteLength);
    address.scratch = after(address.x, 16 * structure.panelOf.length);
    address.lower = after(address.scratch, 8 * structure.largestPanel);

    const workspace = sharedWorkspace();
    this.lease = workspace.factor.take();
    workspace.reserve(workspace.factor, address.lower + this.factorBytes);
    workspace.integers.set(structure.panels, 0);
    workspace.integers.set(structure.rows, address.rows / 4);
    workspace.integers.set(structure.panelOf, address.panelOf / 4);
    workspace.integers.set(placement.moves, address.moves / 4);
    this.helpers = workspace.helpers?.count ?? 0;
    this.shared = this.helpers > 0 ? SharedFactor.ifWorthIt(structure, this.helpers + 1) : null;
    this.shared?.moveIn(address, this.matrix.symmetric);
  }

  /** Tells the kernels where all is. They forget it when the workspace grows. */
  private describe({ structure }: Analysis): void {
    const { rows, panelOf, lower } = this.address;
    const upperShift = this.matrix.symmetric ? 0 : 8 * structure.valueCount;
    sharedWorkspace().kernels.describe(0, structure.panelCount, rows, panelOf, lower, upperShift);
  }
}

/** The first address past a region at which a SIMD vector is aligned. */
function after(start: number, bytes: number): number {
  return aligned(start + bytes);
}
