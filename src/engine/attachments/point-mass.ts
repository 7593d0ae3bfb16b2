import { MAX_ELEMENT_SIZE } from '../../../beams/material-point.ts';
import { nodeStep } from '../../../beams/model.ts';
import type { Bead } from '../../../contact/parts/bead.ts';
import type { Archive } from '../../../math/archive.ts';
import { add, addScaled, cross, dot, scale, type Vector, vector } from '../../../math/vector.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';
import type { Attachment, InertialAssembly, Site } from './attachment.ts';
import { ChordPoint } from './chord-point.ts';
import { SectionPoint } from './section-point.ts';

const NO_MOMENT = vector();
const scratch = vector();
const spin = vector();
const inward = vector();
const rows = new Float64Array(3 * MAX_ELEMENT_SIZE);

/** A mass without size, fixed to a beam's centreline or to any point of a body. */
export class PointMass implements Attachment {
  readonly member: Member;
  readonly symmetric = true;
  readonly site: Site;
  readonly mass: number;
  private readonly point: SectionPoint;
  /** The part of the beam's gravity that a new mass does not feel yet, while statics ramps its weight. */
  private readonly unfelt: Vector = vector();
  private acted = false;

  constructor(site: Site, mass: number) {
    this.site = site;
    this.member = site.member;
    this.mass = mass;
    // Where the centreline swings with the nodes' turns, which have next to no inertia, a mass on it would draw energy from them.
    const { model, strand } = site.member;
    this.point = model.linearCentreline || strand.rigid ? SectionPoint.at(site) : ChordPoint.at(site);
  }

  get nearestNode(): number {
    const { model, element, xi } = this.point;
    return this.member.strand.rigid ? 0 : nodeStep(model) * element + Math.round(nodeStep(model) * xi);
  }

  /** Where it bears on a beam. One on a chord is carried by the two nodes. */
  get beads(): Bead[] {
    const { point, mass } = this;
    const { element, xi } = point;
    if (this.member.strand.rigid) return [];
    if (!(point instanceof ChordPoint)) return [{ element, xi, mass }];
    return [
      { element, xi: 0, mass: (1 - xi) * mass },
      { element, xi: 1, mass: xi * mass },
    ];
  }

  persist(archive: Archive): void {
    this.acted = archive.flag(this.acted);
  }

  isSteady(): boolean {
    return this.acted;
  }

  beginStep(stage: Stage, time: number): void {
    scale(this.unfelt, this.member.actedGravity, 1 - stage.ramp(time, this.acted));
  }

  addTo(assembly: InertialAssembly): void {
    const { point, mass } = this;
    const { translation } = point.jacobian;
    point.update();
    point.apply(scratch, translation, assembly.specificForce, point.model.offset);
    if (this.member.strand.rigid) add(scratch, scratch, this.centripetalAcceleration());
    const force = scale(scratch, add(scratch, scratch, this.unfelt), -mass);
    point.addWrench(assembly, force, NO_MOMENT);
    point.addWrenchStiffness(assembly, force, NO_MOMENT);
    for (let i = 0; i < 3 * point.model.elementSize; i++) rows[i] = assembly.massFactor * mass * translation[i];
    point.addProduct(assembly, translation, rows);
  }

  endStage(): void {
    this.acted = true;
  }

  kineticEnergy(): number {
    const velocity = this.velocity();
    return (this.mass * dot(velocity, velocity)) / 2;
  }

  /** As `BeamModel.addMassMoments`. */
  addMassMoments(firstMoment: Vector, linear: Vector, angular: Vector): void {
    const velocity = this.velocity();
    addScaled(firstMoment, firstMoment, this.point.position, this.mass);
    addScaled(linear, linear, velocity, this.mass);
    addScaled(angular, angular, cross(velocity, this.point.position, velocity), this.mass);
  }

  /** ω × (ω × r), with r from the body's centre. */
  private centripetalAcceleration(): Vector {
    const { point } = this;
    point.apply(spin, point.jacobian.rotation, point.model.velocity, 0);
    return cross(inward, spin, cross(inward, spin, point.fromCentre(inward)));
  }

  private velocity(): Vector {
    const { point } = this;
    point.update();
    return point.apply(scratch, point.jacobian.translation, point.model.velocity, 0);
  }
}
