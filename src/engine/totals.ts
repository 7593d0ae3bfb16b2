import { dot, type Vector, vector } from '../../math/vector.ts';
import type { Member } from './member.ts';

export interface Energy {
  kinetic: number;
  elastic: number;
  gravity: number;
  contact: number;
  total: number;
}

export interface Momentum {
  linear: Vector;
  /** About the origin. */
  angular: Vector;
}

function massMoments(members: readonly Member[]): Momentum & { first: Vector } {
  const [first, linear, angular] = [vector(), vector(), vector()];
  for (const { model, masses } of members) {
    model.addMassMoments(first, linear, angular);
    for (const mass of masses) mass.addMassMoments(first, linear, angular);
  }
  return { first, linear, angular };
}

export function momentumOf(members: readonly Member[]): Momentum {
  return massMoments(members);
}

/** The energy of gravity is zero at the origin. */
export function energyOf(members: readonly Member[], acceleration: Vector): Energy {
  let kinetic = 0;
  let elastic = 0;
  let contact = 0;
  for (const member of members) {
    const { model, masses, strand, joints } = member;
    kinetic += masses.reduce((sum, mass) => sum + mass.kineticEnergy(), model.kineticEnergy());
    elastic += model.elasticEnergy();
    for (const joint of joints) if (joint.member === member) elastic += joint.elasticEnergy();
    contact += strand.settled.energy();
  }
  const gravity = 0 - dot(acceleration, massMoments(members).first);
  return { kinetic, elastic, gravity, contact, total: kinetic + elastic + gravity + contact };
}
