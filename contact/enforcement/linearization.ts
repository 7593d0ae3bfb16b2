/** Gives a constraint its rows, travel and depth from its points, and adds their geometric stiffness. */
import type { Assembly } from '../../beams/model.ts';
import { add, addScaled, dot, dotAt, scale, set, subtract, vector } from '../../math/vector.ts';
import { type Constraint, Kind } from '../constraint.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import { differentiateObstacleWork, differentiateRows } from './consistent-tangent.ts';
import { gather, MAX_POINT_BLOCKS, MAX_POINT_SIZE, PointKinematics } from './kinematics.ts';
import { measureSwerve } from './swerve.ts';
import { addSymmetricStiffness, isLight } from './symmetric-tangent.ts';
import { Variation } from './variation.ts';

/** An assembly, with what contact needs. */
export interface ContactAssembly extends Assembly {
  /** The step's motion so far, from which slips are taken. */
  readonly increment: Float64Array;
  /** ∂acceleration / ∂displacement */
  readonly massFactor: number;
}

/** Which geometric stiffness to add. A 'lean' one leaves out light forces that friction holds. */
export type Tangent = 'none' | 'lean' | 'symmetric' | 'consistent';

/** Friction holds a point firmly below this share of its limit. */
const FIRMLY_HELD = 0.9;

const kinematics = new PointKinematics();
const variation = new Variation();
const pointRows = new Float64Array(3 * MAX_POINT_SIZE);
const pointUnknowns = new Int32Array(MAX_POINT_SIZE);
/** Where each of a point's unknowns is among its constraint's. */
const places = new Int32Array(MAX_POINT_SIZE);
const derivative = new Float64Array(MAX_POINT_SIZE * MAX_POINT_SIZE);
const weightChanges = new Float64Array(MAX_POINT_SIZE);
const travel = vector();
const obstacle = vector();
const force = vector();

export function linearizeConstraint(
  assembly: ContactAssembly,
  constraint: Constraint,
  tangent: Tangent,
  isStatic: boolean,
): void {
  const { lead, count } = constraint;
  const loaded = constraint.force[0] > 0;
  const consistent = tangent === 'consistent' && loaded && needsConsistentTangent(constraint);
  const geometric = loaded && tangent !== 'none' && !consistent && !(tangent === 'lean' && mayGoWithout(constraint));
  constraint.depth = constraint.lift - constraint.gap - constraint.recess - constraint.allowance;
  set(constraint.travel, 0, 0, 0);
  set(constraint.swerve, 0, 0, 0);

  if (count === 1 && lead.actsOn === 'both') {
    if (lead.rule) reserveFor(constraint);
    kinematics.linearize(constraint.rows, constraint.unknowns, lead);
    constraint.size = kinematics.size;
    constraint.blockCount = kinematics.blockCount;
    for (let i = 0; i < kinematics.blockCount; i++) constraint.blocks[i] = kinematics.blocks[i];
    addTravel(assembly, constraint, lead, constraint.rows, constraint.unknowns, 1);
    if (!isStatic) addSwerve(assembly, constraint, lead, constraint.unknowns, 1);
    if (geometric) addGeometricStiffness(assembly, lead, constraint.force[0]);
    constraint.useSlopes(consistent);
  } else {
    constraint.size = 0;
    constraint.blockCount = 0;
    for (let k = 0; k < count; k++) {
      const point = constraint.points[k];
      const share = constraint.shareOf(k);
      kinematics.linearize(pointRows, pointUnknowns, point);
      findPlaces(constraint, point);
      for (let i = 0; i < 3 * kinematics.size; i++)
        constraint.rows[3 * places[(i / 3) | 0] + (i % 3)] += share * pointRows[i];
      addTravel(assembly, constraint, point, pointRows, pointUnknowns, share);
      if (!isStatic) addSwerve(assembly, constraint, point, pointUnknowns, share);
      if (geometric) addGeometricStiffness(assembly, point, share * constraint.force[0]);
    }
    constraint.useSlopes(consistent || lead.actsOn !== 'both');
    if (lead.actsOn === 'a') constraint.rows.fill(0, 3 * kinematics.sizeA, 3 * kinematics.size);
    if (lead.actsOn === 'b') constraint.rows.fill(0, 0, 3 * kinematics.sizeA);
  }
  add(constraint.travel, constraint.travel, constraint.swerve);
  if (consistent) for (let k = 0; k < count; k++) addConsistentTerms(assembly, constraint, k);
}

function reserveFor(constraint: Constraint): void {
  const { a, movingB } = constraint.pairing;
  if (a.skin || movingB?.skin) constraint.reserve(MAX_POINT_BLOCKS, MAX_POINT_SIZE);
}

/** The symmetric tangent is exact without friction, for a point that is a closest point or a projection. */
export function needsConsistentTangent({ pairing, lead }: Constraint): boolean {
  return pairing.friction > 0 || lead.segment !== null || lead.rule?.stationary === false;
}

function mayGoWithout({ force, pairing, lead }: Constraint): boolean {
  const held = force[1] ** 2 + force[2] ** 2 < (FIRMLY_HELD * pairing.friction * force[0]) ** 2;
  return !lead.rule?.rolls && (held || lead.flat) && isLight(lead, force[0]);
}

/** The symmetric stiffness of a normal force at the point last linearized. On true surfaces it has no convex part. */
function addGeometricStiffness(assembly: Assembly, point: ContactPoint, normalForce: number): void {
  if (!point.rule) addSymmetricStiffness(assembly, kinematics, point, normalForce);
  else if (point.rule.stationary && !assembly.convex) {
    const { size } = kinematics;
    variation.measure(kinematics, point);
    differentiateRows(derivative, kinematics, variation, point, set(force, -normalForce, 0, 0));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        derivative[i * size + j] = derivative[j * size + i] = (derivative[i * size + j] + derivative[j * size + i]) / 2;
      }
    }
    assembly.tangent.addScattered(kinematics.blocks, kinematics.blockCount, derivative);
  }
}

function drivenSolid({ pairing }: ContactPoint): Solid | null {
  return !pairing.beamB && (pairing.b as Solid).driven ? (pairing.b as Solid) : null;
}

/** Writes the travel of the point last linearized, and adds a share of it to its constraint's. */
function addTravel(
  assembly: ContactAssembly,
  constraint: Constraint,
  point: ContactPoint,
  rows: Float64Array,
  unknowns: Int32Array,
  share: number,
): void {
  const solid = drivenSolid(point);
  gather(travel, rows, unknowns, kinematics.size, assembly.increment);
  if (solid) {
    subtract(travel, travel, kinematics.followObstacle(obstacle, point, solid));
    constraint.depth += share * dot(point.normal, kinematics.obstacleAhead);
  }
  addScaled(constraint.travel, constraint.travel, travel, share);
}

/** Only in motion. A static step has the consistent tangent, which is that of rows · increment. */
function addSwerve(
  { increment }: ContactAssembly,
  { swerve }: Constraint,
  point: ContactPoint,
  unknowns: Int32Array,
  share: number,
): void {
  addScaled(swerve, swerve, measureSwerve(travel, point, kinematics, unknowns, increment), share);
}

/** Fills `places`, and gives the constraint whichever of the point's blocks it lacks. */
function findPlaces(constraint: Constraint, { pairing }: ContactPoint): void {
  for (let block = 0, i = 0; block < kinematics.blockCount; block++) {
    const { nodeSize } = (i < kinematics.sizeA ? pairing.a : (pairing.movingB ?? pairing.a)).model;
    let at = 0;
    while (at < constraint.size && constraint.unknowns[at] !== pointUnknowns[i]) at++;
    if (at === constraint.size) constraint.addBlock(kinematics.blocks[block], pointUnknowns[i], nodeSize);
    for (let k = 0; k < nodeSize; k++) places[i++] = at + k;
  }
}

/**
 * The k-th point's force is its weight times the constraint's pressure. This adds the derivative at a constant
 * pressure to the tangent, and completes the slopes of the mean gap and slips, from which the pressure follows.
 */
function addConsistentTerms(assembly: ContactAssembly, constraint: Constraint, k: number): void {
  const point = constraint.points[k];
  const share = constraint.shareOf(k);
  const { slopes } = constraint;
  kinematics.linearize(pointRows, pointUnknowns, point);
  findPlaces(constraint, point);
  addTravel(assembly, constraint, point, pointRows, pointUnknowns, 0);
  variation.measure(kinematics, point);
  const { size, sizeA } = kinematics;
  for (let j = 0; j < size; j++) {
    weightChanges[j] = variation.span[j] + constraint.shapeSlopes[k] * variation.parameter[j];
    slopes[3 * places[j]] +=
      share * (variation.gap[j] - pointRows[3 * j] + (point.gap - constraint.gap) * weightChanges[j]);
  }
  if (point.pairing.friction > 0)
    for (const axis of [1, 2] as const) addSlipSlopes(assembly, constraint, point, share, axis);

  differentiateRows(derivative, kinematics, variation, point, scale(force, constraint.force, share));
  for (let i = 0; i < size; i++) {
    const pushed = point.actsOn === (i < sizeA ? 'b' : 'a') ? 0 : -1;
    const nodal = dotAt(force, pointRows, 3 * i);
    for (let j = 0; j < size; j++)
      derivative[i * size + j] = pushed * (derivative[i * size + j] + nodal * weightChanges[j]);
  }
  assembly.tangent.addScattered(kinematics.blocks, kinematics.blockCount, derivative);
}

/** A slip is rows · increment, so it changes with the rows as well. The last step's force turns against the frame too. */
function addSlipSlopes(
  { increment }: ContactAssembly,
  constraint: Constraint,
  point: ContactPoint,
  share: number,
  axis: 1 | 2,
): void {
  const { size } = kinematics;
  const solid = drivenSolid(point);
  const { settled } = point.pairing.a;
  const remembers = !constraint.exact && constraint.kind !== Kind.weighted;
  const tilted = remembers ? settled.normalFriction(settled.find(constraint), constraint) / constraint.stiffness : 0;
  set(force, 0, 0, 0)[axis] = 1;
  differentiateRows(derivative, kinematics, variation, point, force);
  for (let j = 0; j < size; j++) {
    let slope = (travel[axis] - constraint.travel[axis]) * weightChanges[j];
    for (let i = 0; i < size; i++) slope += increment[pointUnknowns[i]] * derivative[i * size + j];
    if (solid) slope -= differentiateObstacleWork(kinematics, variation, point, j);
    slope += tilted * dotAt(axis === 1 ? point.first : point.second, variation.normal, 3 * j);
    constraint.slopes[3 * places[j] + axis] += share * slope;
  }
}
