import type { Constraint } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';

/** The share of the way to zero that a force or a slack may go in one round. */
const TO_THE_BOUNDARY = 0.99;
/** Slacks start at this many times the worst overlap. From nearer the boundary the steps would be short. */
const WELL_INSIDE = 30;
/** κ falls to no less than this share in one round. */
const FASTEST_DESCENT = 0.02;

/**
 * An interior-point method for the normal forces. Opening and closing constraints can cycle when they are very
 * stiff and outnumber what the beams can follow. So instead each keeps a force and a slack, both positive, whose
 * product is driven down to zero: force · slack = κ, with slack = law's depth − depth.
 */
export class CentralPath {
  private readonly list: ConstraintList;
  private kappa = 0;

  constructor(list: ConstraintList) {
    this.list = list;
  }

  /** Starts from the forces and shifts of the last round. */
  enter(leastGap: number): void {
    const { items, count } = this.list;
    let force = 0;
    let loaded = 0;
    let overlap = 0;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      force += constraint.force[0];
      if (constraint.force[0] > 0) loaded++;
      overlap = Math.max(overlap, -slackOf(constraint), leastGap * constraint.pairing.thickness);
    }
    const typical = loaded > 0 ? force / loaded : items[0].stiffness * overlap;
    this.kappa = WELL_INSIDE * typical * overlap;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      constraint.closed = true;
      constraint.slack = Math.max(slackOf(constraint), this.kappa / Math.max(constraint.force[0], typical));
      constraint.force[0] = Math.max(constraint.force[0], this.kappa / constraint.slack);
    }
  }

  /** Linearizes force · slack = κ together with the law. */
  linearize(constraint: Constraint): void {
    const { law, stiffness, slack } = constraint;
    const force = constraint.force[0];
    const give = 1 / (stiffness * law.slope(force / stiffness));
    constraint.normalSpring = 1 / (slack / force + give);
    constraint.bias[0] =
      force + constraint.normalSpring * (this.kappa / force + constraint.depth - law.depth(force / stiffness));
  }

  /** The share of the way to the linear model's solution that keeps all forces and slacks positive. */
  reach(): number {
    const { items, count } = this.list;
    let fastest = TO_THE_BOUNDARY;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const growth = growthOf(constraint);
      fastest = Math.max(fastest, -growth, 1 + growth - this.kappa / (constraint.force[0] * constraint.slack));
    }
    return TO_THE_BOUNDARY / fastest;
  }

  /** Goes that share of the way, and lowers κ: the further it could go, the more. */
  advance(share: number): void {
    const { items, count } = this.list;
    let product = 0;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const { force, slack } = constraint;
      const growth = growthOf(constraint);
      constraint.slack += share * (this.kappa / force[0] - slack * (1 + growth));
      force[0] *= 1 + share * growth;
      product += force[0] * constraint.slack;
    }
    this.kappa = (Math.max(FASTEST_DESCENT, (1 - share) ** 2) * product) / count;
  }
}

function slackOf({ law, force, stiffness, depth, shift }: Constraint): number {
  return law.depth(force[0] / stiffness) - depth + shift[0];
}

/** The relative change that the linear model asks of the force. */
function growthOf({ bias, normalSpring, shift, force }: Constraint): number {
  return (bias[0] - normalSpring * shift[0]) / force[0] - 1;
}
