import { BlockMatrix } from '../math/block-matrix.ts';
import type { Vector } from '../math/vector.ts';
import type { ElasticityName } from './ancf/elasticity.ts';
import type { Contour } from './contour.ts';
import type { FrameAlong, MaterialPoint, PointJacobian, SectionAxes } from './material-point.ts';
import type { Plasticity } from './plastic/section.ts';
import type { Yielding } from './plastic/yielding.ts';

/** The solid that a beam with a deformable section is made of. */
export interface Continuum {
  readonly contour: Contour;
  readonly poissonRatio: number;
  readonly elasticity: ElasticityName;
}

/** What a model is built from. Pairs are along or about the section's local y and z. */
export interface BeamSpec {
  /** [nodes] unstretched arc length at each node, rising from 0. */
  readonly knots: Float64Array;
  /** [nodes][3] where the nodes start. */
  readonly positions: Float64Array;
  /** [nodes][4] the starting frames as unit quaternions (x, y, z, w), local x along the beam. */
  readonly frames: Float64Array;
  /** The frames lie along the section's principal axes, turned about x by this much from the user's y and z. */
  readonly principalAngle: number;
  /** Whether the beam is free of stress when straight, or in its starting shape. */
  readonly restShape: 'as-given' | 'straight';
  /** [elements][strains] the deformation at rest, for a piece of a cut beam. It takes the place of `restShape`. */
  readonly restStrains?: Float64Array;
  readonly stiffness: {
    readonly axial: number;
    readonly shear: readonly [number, number];
    readonly torsion: number;
    readonly bending: readonly [number, number];
  };
  /** ρA */
  readonly lineDensity: number;
  /** ρI about local x, y and z, for a unit length. */
  readonly rotaryInertia: readonly [number, number, number];
  /** The viscous stress is this time times the rate of the elastic stress. */
  readonly damping: number;
  /** Only for a model whose section deforms. */
  readonly continuum?: Continuum;
  /** Left out for a beam that stays elastic. */
  readonly plasticity?: Plasticity;
}

/** The linear system that a Newton iteration fills: tangent · correction = −residual. */
export interface Assembly {
  readonly residual: Float64Array;
  readonly tangent: BlockMatrix;
  /** Leave out whatever could make the tangent indefinite. The residual is exact either way. */
  readonly convex: boolean;
}

/**
 * The seam between a beam theory and everything else. Contact, supports and loads use only this.
 *
 * Unknowns come in one block for each node, and the first three of a block are the node's displacement
 * in world axes. Element e acts on `elementSize` consecutive unknowns from `firstUnknown(e)`: those of
 * the nodes at its ends, and of one in its middle if the model has such.
 * Jacobians and tangents are by a correction applied to the current configuration with `move`.
 */
export interface BeamModel {
  readonly spec: BeamSpec;
  readonly elements: number;
  readonly nodeSize: number;
  readonly elementSize: number;
  /** The number of unknowns. */
  readonly size: number;
  /** False for a torsion-free model, whose sections have no orientation about the tangent. */
  readonly twists: boolean;
  /** True where every position is linear in the unknowns, so that a pure force has no wrench derivative. */
  readonly linearCentreline: boolean;
  /** Only a beam that can yield has it. */
  readonly yielding?: Pick<Yielding, 'holds' | 'plasticStrain'>;
  /** After `updateSectionForces`: false if a nonlinear law was linearized too far away for the iteration to end. */
  readonly lawHolds?: boolean;

  /** Where the beam's unknowns start in the system being solved, as an index and as a block. */
  offset: number;
  block: number;

  /**
   * All that changes with time, so that a copy is a checkpoint. The four arrays below are views of it.
   * Call `refresh` after writing a checkpoint back.
   */
  readonly state: Float64Array;
  /** [size] the correction that leads from the start of the step to the current configuration. */
  readonly increment: Float64Array;
  /** [size] each, written by the integrator. Angular rates are in world axes. */
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly filteredAcceleration: Float64Array;
  /** [size] the first three of a node's are its position from some origin. What cannot deform has none. */
  readonly coordinates?: Float64Array;
  refresh(): void;

  /** Counted within the beam: add `offset` for the system's index. */
  firstUnknown(element: number): number;

  locate(point: MaterialPoint): void;
  /** Fills `translation` and `rotation`. Like the next two, it reads only the point's `element` and `xi`. */
  differentiate(out: PointJacobian, point: MaterialPoint): void;
  /** Fills `slope`. */
  differentiateAlong(out: PointJacobian, point: MaterialPoint): void;
  /** Fills `rotationSlope`. */
  differentiateTurnAlong(out: PointJacobian, point: MaterialPoint): void;
  /** The section's frame as a unit quaternion. */
  frame(out: Float64Array, point: MaterialPoint): void;
  /** The frame and its derivatives. It reads only `element` and `xi`, which may lie a little outside 0 to 1. */
  frameAlong(out: FrameAlong, point: MaterialPoint): void;
  /** Only where the section deforms: the point (y, z) of its contour lies at position + y · out.y + z · out.z. */
  axesAlong?(out: SectionAxes, point: MaterialPoint): void;
  /**
   * Adds to `out`, [elementSize][elementSize], the derivative of translationᵀ force + rotationᵀ moment
   * for a force and a moment that are constant in world axes. It is symmetric when the moment is zero.
   */
  addWrenchDerivative(out: Float64Array, point: MaterialPoint, force: Vector, moment: Vector): void;
  /** Writes [elements][4][3]: the cubic Bézier control points that trace each element's centreline. */
  controlPoints(out: Float64Array): void;

  /**
   * Starts a step from the current configuration and zeroes `increment`. Damping takes its strain rate
   * from a backward difference of the given order over `duration`; Infinity turns damping off.
   */
  beginStep(duration: number, order: 1 | 2): void;
  /**
   * Adds the internal force, from the true strain, and its tangent. The geometric stiffness is built
   * from the section forces that the mixed iteration carries, not from the true strain.
   */
  addInternalForce(assembly: Assembly): void;
  /**
   * Adds M · acceleration and the gyroscopic force of `velocity` to the residual, and massFactor · M to
   * the tangent. `acceleration` is indexed like the residual; the caller folds gravity and drag into it.
   */
  addInertia(assembly: Assembly, acceleration: Float64Array, massFactor: number): void;
  /** The largest turn in radians, or strain, that a correction (indexed like the residual) would cause. */
  distortion(correction: Float64Array): number;
  /** Applies fraction · correction (indexed like the residual) to the configuration and to `increment`. */
  move(correction: Float64Array, fraction: number): void;
  /**
   * The mixed update σ ← σ + fraction · (C (ε + B correction) − σ), with the ε and B of the current
   * configuration. Call it before `move`.
   */
  updateSectionForces(correction: Float64Array, fraction: number): void;
  /** Keeps what the next step needs from the one just solved: the strain rate, and any plastic flow. */
  endStep(isBackwardEuler?: boolean): void;

  /** Writes the carried [axial, shear y, shear z, torsion, bending y, bending z] in the section's frame. */
  sectionForces(out: Float64Array, point: MaterialPoint): void;
  /** Writes the first of those alone, which is cheaper. */
  axialForce(out: Float64Array, point: MaterialPoint): void;
  /**
   * Writes n′, the derivative of the carried section force in world axes, as far as the element alone knows
   * it: the jumps at the nodes are left out. Equilibrium calls for the line load ρA ẍ − n′.
   */
  forceSlope(out: Vector, point: MaterialPoint): void;
  elasticEnergy(): number;
  kineticEnergy(): number;
  /** Adds ∫ ρA x ds, the linear momentum, and the angular momentum about the origin, all as M has them. */
  addMassMoments(firstMoment: Vector, linear: Vector, angular: Vector): void;
}

/** From the node at the start of an element to that at its end: 2 if there is one between them, or else 1. */
export function nodeStep({ elementSize, nodeSize }: BeamModel): number {
  return elementSize > 2 * nodeSize ? 2 : 1;
}

/** The length of beam whose weight a node bears. */
export function lengthAround(model: BeamModel, node: number): number {
  const { knots } = model.spec;
  const step = nodeStep(model);
  const knot = Math.floor(node / step);
  if (node > step * knot) return (2 / 3) * (knots[knot + 1] - knots[knot]);
  return (knots[Math.min(knot + 1, model.elements)] - knots[Math.max(knot - 1, 0)]) / (step === 1 ? 2 : 6);
}

/** The tangent of some models, one after another. Each is a chain of blocks. */
export function matrixFor(models: readonly Pick<BeamModel, 'size' | 'nodeSize'>[], symmetric: boolean): BlockMatrix {
  const chains = models.map(({ size, nodeSize }) => size / nodeSize);
  const blockSizes = models.flatMap(({ nodeSize }, i) => new Array<number>(chains[i]).fill(nodeSize));
  return new BlockMatrix(blockSizes, symmetric, chains);
}
