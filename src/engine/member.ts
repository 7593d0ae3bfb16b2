import { AXIS_Y, AXIS_Z } from '../../beams/ancf/shape.ts';
import type { MaterialPoint } from '../../beams/material-point.ts';
import { type BeamModel, lengthAround } from '../../beams/model.ts';
import { ConstraintMemory } from '../../contact/history/memory.ts';
import { mergeBeads } from '../../contact/parts/bead.ts';
import type { Strand } from '../../contact/parts/strand.ts';
import { NEAR } from '../../contact/regions/touch.ts';
import { BOX, emptyBox } from '../../contact/search/box.ts';
import { Pace } from '../../integrators/pace.ts';
import type { Archive } from '../../math/archive.ts';
import { scale, type Vector, vector } from '../../math/vector.ts';
import type { Attachment } from './attachments/attachment.ts';
import { Load } from './attachments/load.ts';
import { PointMass } from './attachments/point-mass.ts';
import { Restraint } from './attachments/restraint.ts';
import { SectionPoint } from './attachments/section-point.ts';
import { Support } from './attachments/support.ts';
import type { Joint } from './joints/joint.ts';
import { Linkage } from './joints/linkage.ts';

/** A copy of the arrays that a step changes. */
class Checkpoint {
  private copy = new Float64Array(0);

  save(arrays: readonly Float64Array[]): void {
    let size = 0;
    for (const array of arrays) size += array.length;
    if (size !== this.copy.length) this.copy = new Float64Array(size);
    let at = 0;
    for (const array of arrays) {
      this.copy.set(array, at);
      at += array.length;
    }
  }

  restore(arrays: readonly Float64Array[]): void {
    let at = 0;
    for (const array of arrays) {
      array.set(this.copy.subarray(at, at + array.length));
      at += array.length;
    }
  }
}

/** A beam or a body in the simulation, with everything that acts on it and all that it remembers between steps. */
export class Member {
  readonly name: string;
  readonly model: BeamModel;
  readonly strand: Strand;
  /** The length against which its displacements are judged. A body may be wider than it is long. */
  readonly span: number;
  attachments: readonly Attachment[] = [];
  /** Its supports, and the joints among its attachments. */
  restraints: readonly Restraint[] = [];
  /** All the joints that it is a side of, whichever side lists them. */
  joints: readonly Joint[] = [];
  supports: readonly Support[] = [];
  masses: readonly PointMass[] = [];
  loads: readonly Load[] = [];
  /** Its own and that of its point masses. */
  mass = 0;

  asleep = false;
  readonly pace = new Pace();
  /** The gravity that it has felt so far. Statics ramps from there. */
  readonly actedGravity: Vector = vector();
  /** The revision of the world's pairings when it last moved. */
  revision = -1;
  /** Rises whenever its state changes. */
  changes = 0;
  /** Its island's acceleration plus drag less gravity, at the current iterate. */
  specificForce!: Float64Array;
  /** A box around all that it has been near in this stage. */
  readonly visited = new Float64Array(BOX);

  private knownLinkage: Linkage | null = null;
  private probe: SectionPoint | null = null;
  private stateArrays: Float64Array[] = [];
  private readonly atStage = new Checkpoint();
  /** A stage's first step starts from `atStage`, so this one stays empty while no stage takes a second. */
  private readonly atLaterStep = new Checkpoint();
  private atStep = this.atStage;
  /** Whether `atStage` holds the state as it is now, and `visited` no more than where it is now. */
  private isSaved = false;
  private isBoxed = false;
  private readonly memoryAtStage: ConstraintMemory;
  private readonly paceAtStage = new Pace();
  private peakForceAtStage = 0;

  constructor(name: string, strand: Strand) {
    this.name = name;
    this.model = strand.model;
    this.strand = strand;
    this.span = strand.rigid ? Math.max(strand.length, 2 * strand.extent) : strand.length;
    this.memoryAtStage = new ConstraintMemory(this.model.elements);
    strand.unbalancedLoad = (out, at) => this.unbalancedLoad(out, at);
    this.setAttachments([]);
  }

  get linkage(): Linkage {
    if (this.knownLinkage?.isCurrent) return this.knownLinkage;
    const linkage = new Linkage(this);
    for (const member of linkage.members) member.knownLinkage = linkage;
    return linkage;
  }

  setJoints(joints: readonly Joint[]): void {
    this.joints = joints;
    this.startAfresh();
  }

  setAttachments(attachments: readonly Attachment[]): void {
    this.attachments = attachments;
    this.restraints = attachments.filter((attachment) => attachment instanceof Restraint);
    this.supports = attachments.filter((attachment) => attachment instanceof Support);
    this.masses = attachments.filter((attachment) => attachment instanceof PointMass);
    this.loads = attachments.filter((attachment) => attachment instanceof Load);
    this.mass = this.masses.reduce((sum, { mass }) => sum + mass, this.model.spec.lineDensity * this.strand.length);
    this.strand.beads = mergeBeads(
      this.masses.flatMap(({ beads }) => beads),
      this.model.elements,
    );
    this.stateArrays = [this.model.state, ...this.restraints.flatMap(({ states }) => states)];
    this.strand.held.splice(0, this.strand.held.length, ...this.supports.map(({ site }) => site.s));
    this.startAfresh();
  }

  /** Writes ρA ẍ − f at a point. */
  private unbalancedLoad(out: Vector, at: MaterialPoint): void {
    this.probe ??= new SectionPoint(this.model);
    const { probe, model } = this;
    probe.element = at.element;
    probe.xi = at.xi;
    probe.update();
    scale(out, probe.apply(out, probe.jacobian.translation, this.specificForce, model.offset), model.spec.lineDensity);
    for (const load of this.loads) load.subtractLineForce(out, probe);
  }

  /** Writes each node's share of the mass at its displacements, and at the axes of a section that deforms. */
  lumpMass(out: Float64Array): void {
    const { offset, size, nodeSize, spec } = this.model;
    for (let node = 0, at = offset; at < offset + size; node++, at += nodeSize) {
      const around = this.strand.rigid ? this.strand.length : lengthAround(this.model, node);
      out[at] = out[at + 1] = out[at + 2] = spec.lineDensity * around;
      // Backward Euler would brake the spin of axes that deform, so round-off in the centreline must not call for it.
      if (this.model.axesAlong)
        out
          .fill(spec.rotaryInertia[2] * around, at + AXIS_Y, at + AXIS_Z)
          .fill(spec.rotaryInertia[1] * around, at + AXIS_Z, at + nodeSize);
    }
    // A body may do nothing but turn, and round-off in its centre must not pass for its motion.
    if (this.strand.rigid) out.fill(Math.min(...spec.rotaryInertia) * this.strand.length, offset + 3, offset + 6);
    for (const { mass, nearestNode } of this.masses)
      for (let k = 0; k < 3; k++) out[offset + nearestNode * nodeSize + k] += mass;
  }

  /** After a jump in the forces, the integrator starts afresh. */
  private startAfresh(): void {
    this.noteChange();
    if (this.knownLinkage) this.knownLinkage.isCurrent = false;
    this.pace.lastStep = 0;
    this.pace.loadStep = 0;
  }

  /** Call it once all its attachments are in place. */
  persist(archive: Archive): void {
    archive.array(this.model.state);
    archive.array(this.actedGravity);
    this.revision = archive.number(this.revision);
    this.pace.persist(archive);
    this.strand.settled.persist(archive);
    this.strand.lineage.persist(archive);
    this.strand.peakForce = archive.number(this.strand.peakForce);
    if (archive.loading) this.refresh();
  }

  /** Call it when anything but a step has changed its state. */
  noteChange(): void {
    this.changes++;
    this.isSaved = false;
    this.isBoxed = false;
  }

  saveStep(): void {
    this.atStep = this.isSaved ? this.atStage : this.atLaterStep;
    if (!this.isSaved) this.atStep.save(this.stateArrays);
    this.noteChange();
  }

  restoreStep(): void {
    this.atStep.restore(this.stateArrays);
    this.refresh();
    this.isSaved = this.atStep === this.atStage;
  }

  saveStage(): void {
    if (!(this.asleep && this.isSaved)) {
      this.atStage.save(this.stateArrays);
      this.memoryAtStage.copy(this.strand.settled);
    }
    this.isSaved = true;
    this.paceAtStage.copy(this.pace);
    this.peakForceAtStage = this.strand.peakForce;
  }

  restoreStage(): void {
    this.atStage.restore(this.stateArrays);
    this.strand.settled.copy(this.memoryAtStage);
    this.pace.copy(this.paceAtStage);
    this.strand.peakForce = this.peakForceAtStage;
    this.refresh();
    this.isSaved = true;
  }

  forgetVisits(): void {
    if (this.asleep && this.isBoxed) return;
    emptyBox(this.visited, 0);
    this.markVisit();
    this.isBoxed = true;
  }

  markVisit(): void {
    const { current, radius, extent } = this.strand;
    for (let element = 0; element < this.model.elements; element++) {
      current.enclose(this.visited, 0, element, extent + NEAR * radius);
    }
  }

  private refresh(): void {
    this.noteChange();
    this.model.refresh();
    this.strand.current.trace(this.model);
  }
}
