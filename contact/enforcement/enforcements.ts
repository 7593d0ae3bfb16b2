/** The ways to keep a gap from closing. Each gives a constraint its law and its stiffness, whatever formulation made it. */

import { dot, vector } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';
import type { Pairing } from '../pairing.ts';
import type { ContactPoint } from '../point.ts';
import { type ContactSettings, type EnforcementName, lawOf } from '../settings.ts';
import { RIGID } from './laws.ts';
import { RESPONSES, type Response, widthOf } from './responses.ts';

export interface Enforcement {
  /** The gap at which forces set in. */
  readonly range: number;
  /** Whether the user chose how far the surfaces give, so that overlaps are meant and may be deep. */
  readonly compliant: boolean;
  /** Whether what `prepare` gives depends on the geometry alone. */
  readonly geometric: boolean;
  /** `massFactor` is ∂acceleration / ∂displacement in this step. */
  prepare(constraint: Constraint, massFactor: number): void;
}

/** The cosine from which a normal counts as lying along a beam. */
const END_ON = 0.9;
/** Springs that stand in for a rigid constraint are this much stiffer than what they hold. */
const AUGMENTATION = 1e3;
/** A sliver of a facet counts as this share of it, or its spring would be too soft to close its gap. */
const LEAST_COVER = 0.01;

function isEndOn({ rule, pairing, normal, a, b }: ContactPoint): boolean {
  if (pairing.a.rigid || pairing.beamB?.rigid) return false;
  if (!rule || pairing.a.contour.kind !== 'polygon' || pairing.beamB?.contour.kind !== 'polygon') return false;
  return Math.abs(dot(normal, a.tangent)) > END_ON && Math.abs(dot(normal, b.tangent)) > END_ON;
}

class Penalty implements Enforcement {
  readonly range: number;
  compliant: boolean;
  readonly geometric: boolean = true;
  private readonly response: Response;
  private readonly pointStiffness: number | undefined;
  private readonly lineStiffness: number;

  constructor(pairing: Pairing, settings: ContactSettings) {
    this.response = RESPONSES[lawOf(settings) ?? 'napped'](pairing, settings);
    this.range = this.response.lineLaw.range;
    this.compliant = (lawOf(settings) ?? settings.pointStiffness ?? settings.lineStiffness) !== undefined;
    this.pointStiffness = settings.pointStiffness;
    this.lineStiffness = settings.lineStiffness ?? this.response.lineStiffness;
  }

  prepare(constraint: Constraint, _massFactor: number): void {
    const { response } = this;
    const { lead, span } = constraint;
    if (lead.area > 0) {
      constraint.law = response.areaLaw;
      constraint.stiffness = response.areaStiffness * lead.area;
    } else if (span > 0) {
      constraint.law = response.lineLaw;
      constraint.stiffness = this.lineStiffness * span;
    } else {
      constraint.law = response.pointLaw;
      constraint.stiffness = this.pointStiffness ?? response.pointStiffness(constraint);
    }
    if (response.endOn && isEndOn(lead)) constraint.law = response.endOn(constraint.law);
    constraint.lift = constraint.law.range;
  }
}

/**
 * Lagrange multipliers, exact in the gap and in stick. They are the active set's own force variables, beside
 * a stiff spring: semi-smooth Newton on the saddle point with the multipliers condensed out. Each round
 * leaves a thousandth of the violation, the tangent stays definite, and redundant constraints share their load.
 */
class Lagrange implements Enforcement {
  readonly range = 0;
  readonly compliant = false;
  readonly geometric = false;

  prepare(constraint: Constraint, massFactor: number): void {
    const { pairing, lead, span } = constraint;
    const ofB = pairing.movingB?.stiffnessOf(lead.b.element, massFactor) ?? 0;
    const length = pairing.a.lengthOf(lead.a.element);
    const covered = lead.area > 0 ? Math.max(LEAST_COVER, lead.area / (widthOf(pairing) * length)) : span / length;
    const share = covered > 0 ? Math.min(1, covered) : 1;
    constraint.law = RIGID;
    constraint.lift = 0;
    constraint.stiffness = AUGMENTATION * share * Math.max(pairing.a.stiffnessOf(lead.a.element, massFactor), ofB);
  }
}

const load = vector();
const slope = vector();

/**
 * Nitsche's method with θ = 0 (Mlika, Renard and Chouly 2017): pressure = max(0, λ − γ gap). A rigid section has
 * no lateral stress, so λ = (ρA ẍ − n′ − f) · normal is the line load that the beam's own equilibrium calls for.
 */
class Nitsche extends Penalty {
  override readonly geometric = false;

  constructor(pairing: Pairing, settings: ContactSettings) {
    super(pairing, { ...settings, law: 'linear' });
    this.compliant = (settings.pointStiffness ?? settings.lineStiffness) !== undefined;
  }

  override prepare(constraint: Constraint, massFactor: number): void {
    super.prepare(constraint, massFactor);
    const { pairing, points, weights, count, span } = constraint;
    if (span === 0) return;
    const { a } = pairing;
    // The method is stable only where γ outweighs the inertia in λ, and its result does not depend on γ.
    constraint.stiffness += AUGMENTATION * massFactor * a.model.spec.lineDensity * span;
    let needed = 0;
    for (let k = 0; k < count; k++) {
      a.unbalancedLoad(load, points[k].a);
      a.model.forceSlope(slope, points[k].a);
      needed += weights[k] * (dot(load, points[k].normal) - dot(slope, points[k].normal));
    }
    constraint.lift = needed / constraint.stiffness;
  }
}

export const ENFORCEMENTS: Record<EnforcementName, new (pairing: Pairing, settings: ContactSettings) => Enforcement> = {
  penalty: Penalty,
  lagrange: Lagrange,
  nitsche: Nitsche,
};
