/** Finds where a round beam comes nearest to a mesh: at given points of it, and in the dips between those. */
import { MaterialPoint } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { unrotate } from '../../math/so3.ts';
import { addScaled, dot, norm, read, subtract, vector, write } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { CONTROL } from '../geometry/cubic.ts';
import { newDistance } from '../geometry/distance.ts';
import { negligibleDip, type Probe } from '../geometry/probe.ts';
import { betweenChords } from '../geometry/projection.ts';
import type { Field } from '../geometry/shapes.ts';
import { Feet } from '../mesh/feet.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { COPLANAR, type MeshEdge, PAST_BORDER, type Triangle } from '../mesh/pieces.ts';
import type { Solid } from '../parts/solid.ts';
import { BOX, emptyBox, includePoint, padBox } from '../search/box.ts';
import { ramp } from './blend.ts';
import type { Candidate } from './formulation.ts';
import type { Visit } from './line.ts';

/** A crease is smooth if it stands out by less than this, in radii, and turns by less than this angle. */
const SMOOTH_HEIGHT = 0.01;
const SMOOTH_TURN = 0.15;

const feet = new Feet();
const measured = newDistance();
const located = new MaterialPoint();
const local = vector();
const chord = vector();
const box = new Float64Array(BOX);
/** The element's control points, and an edge as a chord, in the mesh's frame. */
const curve = new Float64Array(CONTROL);
const line = new Float64Array(CONTROL);

/** How much further off than the nearest a part of the mesh is still looked at. */
const spreadOf = ({ pairing }: Candidate): number => pairing.thickness + pairing.enforcement.range;

/**
 * From 0 for a crease that only stands for a smooth surface, which Gauss points hold, to 1 for one that is felt. It goes
 * by how far the crease stands out from a line that is drawn between its neighbours, or between two Gauss points.
 */
function sharpnessOf({ turn, width }: MeshEdge, { pairing }: Candidate): number {
  const height = (turn * Math.min(width, pairing.a.spacing)) / 8;
  return Math.max(
    ramp(height / pairing.thickness, SMOOTH_HEIGHT, 4 * SMOOTH_HEIGHT),
    ramp(turn, SMOOTH_TURN, 2 * SMOOTH_TURN),
  );
}

/** Calls `visit` with the list's draft, measured and settled, from xi to each foot that it has on the mesh within the margin. */
export function visitFeet(
  list: ConstraintList,
  candidate: Candidate,
  xi: number,
  span: number,
  margin: number,
  visit: Visit,
): void {
  const { pairing, elementA } = candidate;
  const solid = pairing.b as Solid;
  located.element = elementA;
  located.xi = xi;
  pairing.a.model.locate(located);
  solid.current.toLocal(local, located.position);
  feet.find(solid.mesh as Mesh, local, pairing.reach, margin, spreadOf(candidate));
  for (let i = 0; i < feet.count; i++) {
    const point = list.draft;
    point.a.element = elementA;
    point.a.xi = xi;
    point.b.element = 0;
    pairing.a.model.locate(point.a);
    point.toSolid(solid, feet.triangles[i]);
    const { edge } = feet.triangles[i];
    if (edge) point.aa -= (1 - sharpnessOf(edge, candidate)) * (point.aa - dot(point.normal, point.a.curvature));
    point.settle(pairing, span).letSlide(false, false);
    visit(point, point.sa);
  }
}

/** A point of the element, in the mesh's frame. */
class Sample {
  xi = ZERO;
  readonly position = vector();
  readonly tangent = vector();
}

/** Finds an element's closest points on the faces and on the creases of a mesh. */
export class Dips {
  private readonly probe: Probe;
  private readonly found: (sharpness: number) => void;
  private readonly samples: Sample[] = [];
  private count = 0;
  private list!: ConstraintList;
  private candidate!: Candidate;
  private margin = ZERO;
  private range = ZERO;

  /** `found` is called with each closest point in the list's draft, and the probe around it. */
  constructor(probe: Probe, found: (sharpness: number) => void) {
    this.probe = probe;
    this.found = found;
  }

  begin(list: ConstraintList, candidate: Candidate, margin: number): void {
    this.list = list;
    this.candidate = candidate;
    this.margin = margin;
    this.count = 0;
  }

  /** Samples come in rising xi. As for a probe, an element's last node is the next one's first. */
  sample(xi: number): void {
    const { pairing, elementA } = this.candidate;
    const { current } = pairing.b as Solid;
    const shared = xi === 1 && elementA + 1 < pairing.a.model.elements;
    located.element = shared ? elementA + 1 : elementA;
    located.xi = shared ? 0 : xi;
    pairing.a.model.locate(located);
    this.samples[this.count] ??= new Sample();
    const sample = this.samples[this.count++];
    sample.xi = xi;
    current.toLocal(sample.position, located.position);
    unrotate(sample.tangent, current.rotation, located.tangent);
  }

  search(): void {
    const { pairing, elementA } = this.candidate;
    const { points, error } = pairing.a.current;
    const mesh = this.solid.mesh as Mesh;
    this.range = pairing.reach + this.margin;
    const spread = spreadOf(this.candidate);
    for (let i = 0; i < this.count && this.range > pairing.reach + spread; i++) {
      feet.find(mesh, this.samples[i].position, 0, this.range, 0);
      this.range = Math.min(this.range, Math.max(feet.nearest, pairing.reach) + spread);
    }
    emptyBox(box, 0);
    for (let i = 0; i < CONTROL; i += 3) {
      write(curve, i, this.solid.current.toLocal(local, read(local, points, CONTROL * elementA + i)));
      includePoint(box, 0, curve, i);
    }
    padBox(box, 0, this.range + error[elementA]);
    mesh.within(box, this.searchTriangle);
  }

  private get solid(): Solid {
    return this.candidate.pairing.b as Solid;
  }

  private readonly searchTriangle = (triangle: Triangle): void => {
    for (let i = 1; i < this.count; i++) {
      if (!this.mayDipOnto(triangle, this.samples[i - 1], this.samples[i]) || !this.narrow(triangle.plane, i)) continue;
      const { a, distance } = this.list.draft;
      if (triangle.covers(this.solid.current.toLocal(local, a.position), COPLANAR * distance)) this.found(1);
    }
    for (const edge of triangle.edges) if (!edge.isFlat && (this.solid.mesh as Mesh).isNew(edge)) this.searchEdge(edge);
  };

  private mayDipOnto(triangle: Triangle, behind: Sample, here: Sample): boolean {
    const height = triangle.heightOf(behind.position);
    const fall = -Math.sign(height) * dot(triangle.normal, behind.tangent);
    const rise = Math.sign(height) * dot(triangle.normal, here.tangent);
    if (!(fall > 0 && rise >= 0) || height * triangle.heightOf(here.position) <= 0) return false;
    const length = norm(subtract(chord, here.position, behind.position));
    if ((fall + rise) * length < negligibleDip(length, this.candidate.pairing.thickness) / 2) return false;
    return triangle.covers(addScaled(local, behind.position, chord, fall / (fall + rise)), length / 2);
  }

  private searchEdge(edge: MeshEdge): void {
    const { pairing, elementA } = this.candidate;
    write(line, 0, edge.ends[0].position);
    write(line, CONTROL - 3, edge.ends[1].position);
    if (betweenChords(chord, curve, 0, line, 0) - pairing.a.current.bulge[elementA] > this.range) return;
    for (let i = 0, behind = 0; i < this.count; i++) {
      edge.measure(measured, this.samples[i].position);
      const slope = dot(measured.normal, this.samples[i].tangent);
      if (behind < 0 && slope >= 0 && this.narrow(edge, i)) {
        const { normal, distance } = this.list.draft;
        if (distance < this.range && edge.admits(unrotate(local, this.solid.current.rotation, normal), PAST_BORDER))
          this.found(sharpnessOf(edge, this.candidate));
      }
      behind = slope;
    }
  }

  /** Measures the draft at a field's minimum just before a sample, if it has one there. */
  private narrow(field: Field, sample: number): boolean {
    const { probe, samples } = this;
    const { draft } = this.list;
    probe.aim(this.candidate, field);
    probe.visit(draft, samples[sample - 1].xi, false);
    probe.visit(draft, samples[sample].xi, false);
    return probe.findMinimum(draft, this.margin);
  }
}
