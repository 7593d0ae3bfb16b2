import { MAX_ELEMENT_SIZE, type MaterialPoint } from '../../../beams/material-point.ts';
import type { Assembly } from '../../../beams/model.ts';
import type { Archive } from '../../../math/archive.ts';
import { gaussLegendre } from '../../../math/quadrature.ts';
import { compose, conjugate, quaternion, rotate } from '../../../math/so3.ts';
import { copy, cross, read, scale, subtract, type Vector, vector, write } from '../../../math/vector.ts';
import type { Signal } from '../../timed.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';
import { staysAt } from '../steady.ts';
import { place } from './anchor-point.ts';
import type { Attachment, Site } from './attachment.ts';
import { SectionPoint } from './section-point.ts';

/** Where a load acts, and what share of it. A follower load keeps the inverse of the frame it was given in. */
interface Station {
  readonly element: number;
  readonly xi: number;
  readonly weight: number;
  readonly unturn: Float64Array | null;
}

const LINE_LOAD_POINTS = 3;

const force = vector();
const moment = vector();
const column = vector();
const turn = quaternion();
const rows = new Float64Array(3 * MAX_ELEMENT_SIZE);

/** A force and a moment at one point, or a force spread along a beam. */
export class Load implements Attachment {
  readonly member: Member;
  /** Null for a force that is spread along the beam. */
  readonly site: Site | null;
  readonly symmetric: boolean;
  private readonly point: SectionPoint;
  private readonly stations: Station[] = [];
  private readonly follower: boolean;
  private readonly forceSignal: Signal | undefined;
  private readonly momentSignal: Signal | undefined;
  private readonly force: Vector = vector();
  private readonly moment: Vector = vector();
  /** Both as the last stage left them. */
  private readonly lastForce: Vector = vector();
  private readonly lastMoment: Vector = vector();
  private acted = false;

  private constructor(
    member: Member,
    site: Site | null,
    force: Signal | undefined,
    moment: Signal | undefined,
    follower: boolean,
  ) {
    this.member = member;
    this.site = site;
    this.point = site ? SectionPoint.at(site) : new SectionPoint(member.model);
    this.follower = follower;
    this.forceSignal = force;
    this.momentSignal = moment;
    // Neither a follower load nor a moment about a fixed axis has a potential.
    this.symmetric = !follower && !moment;
  }

  static at(site: Site, force: Signal | undefined, moment: Signal | undefined, follower: boolean): Load {
    const load = new Load(site.member, site, force, moment, follower);
    load.addStation(1);
    return load;
  }

  static along(member: Member, lineForce: Signal, follower: boolean): Load {
    const load = new Load(member, null, lineForce, undefined, follower);
    const { points, weights } = gaussLegendre(LINE_LOAD_POINTS);
    for (let element = 0; element < member.model.elements; element++) {
      for (let i = 0; i < points.length; i++) {
        load.point.element = element;
        load.point.xi = points[i];
        load.addStation(weights[i] * member.strand.lengthOf(element));
      }
    }
    return load;
  }

  /** For a spread load it depends on the mesh: a piece of the beam uses `inherit`. */
  persist(archive: Archive): void {
    this.acted = archive.flag(this.acted);
    archive.array(this.lastForce);
    archive.array(this.lastMoment);
    for (const { unturn } of this.stations) if (unturn) archive.array(unturn);
  }

  /** Takes over from the same spread load on a whole beam, of which this one's is the piece from arc length `start` on. */
  inherit(whole: Load, start: number): void {
    const { point, member } = this;
    this.acted = whole.acted;
    copy(this.lastForce, whole.lastForce);
    for (const station of this.stations) {
      if (!station.unturn) continue;
      const nearest = place(
        whole.point,
        whole.member.model,
        start + member.strand.arcLength(station.element, station.xi),
      );
      point.element = station.element;
      point.xi = station.xi;
      member.model.frame(station.unturn, point);
      compose(station.unturn, conjugate(station.unturn, station.unturn), whole.turnNear(nearest));
    }
  }

  isSteady(stage: Stage): boolean {
    const { forceSignal, momentSignal } = this;
    // A load that is steady may take no step, and the end of the stage must then find these unchanged.
    copy(this.force, this.lastForce);
    copy(this.moment, this.lastMoment);
    return (
      this.acted &&
      (!forceSignal || staysAt(forceSignal, this.force, stage)) &&
      (!momentSignal || staysAt(momentSignal, this.moment, stage))
    );
  }

  beginStep(stage: Stage, time: number): void {
    this.read(this.force, this.forceSignal, stage, time);
    this.read(this.moment, this.momentSignal, stage, time);
  }

  addTo(assembly: Assembly): void {
    const { point } = this;
    for (const { element, xi, weight, unturn } of this.stations) {
      point.element = element;
      point.xi = xi;
      point.update();
      scale(force, this.force, weight);
      scale(moment, this.moment, weight);
      if (unturn) {
        point.model.frame(turn, point);
        compose(turn, turn, unturn);
        this.addTurning(assembly, point.jacobian.translation, rotate(force, turn, force));
        this.addTurning(assembly, point.jacobian.rotation, rotate(moment, turn, moment));
      }
      point.addWrench(assembly, force, moment);
      point.addWrenchStiffness(assembly, force, moment);
    }
  }

  /** Takes from `out` the force on a unit length at a point, if the load is spread along the beam. */
  subtractLineForce(out: Vector, at: MaterialPoint): void {
    if (this.site) return;
    subtract(out, out, this.follower ? rotate(force, this.turnNear(at), this.force) : this.force);
  }

  endStage(): void {
    this.acted = true;
    copy(this.lastForce, this.force);
    copy(this.lastMoment, this.moment);
  }

  /** How far a spread follower load has turned, at the station nearest to a point. */
  private turnNear(at: MaterialPoint): Float64Array {
    const { point } = this;
    const { element, xi, unturn } =
      this.stations[LINE_LOAD_POINTS * at.element + Math.round(at.xi * (LINE_LOAD_POINTS - 1))];
    point.element = element;
    point.xi = xi;
    point.model.frame(turn, point);
    return compose(turn, turn, unturn as Float64Array);
  }

  private addStation(weight: number): void {
    const { point } = this;
    const unturn = this.follower ? quaternion() : null;
    if (unturn) {
      point.model.frame(unturn, point);
      conjugate(unturn, unturn);
    }
    this.stations.push({ element: point.element, xi: point.xi, weight, unturn });
  }

  private read(out: Vector, signal: Signal | undefined, stage: Stage, time: number): void {
    if (!signal) return;
    signal.at(out, time);
    if (signal.constant) scale(out, out, stage.ramp(time, this.acted));
  }

  /** A load that turns with the section changes by δθ × load. */
  private addTurning(assembly: Assembly, jacobian: Float64Array, load: Vector): void {
    const { point } = this;
    if (assembly.convex) return;
    for (let i = 0; i < 3 * point.model.elementSize; i += 3) {
      write(rows, i, cross(column, load, read(column, point.jacobian.rotation, i)));
    }
    point.addProduct(assembly, jacobian, rows);
  }
}
