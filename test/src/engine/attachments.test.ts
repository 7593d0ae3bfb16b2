/** The tangents of loads, masses and supports, against finite differences of their residuals. */

import { describe, test } from 'vitest';
import type { Assembly } from '../../../beams/model.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import { vector } from '../../../math/vector.ts';
import type { Attachment, Site } from '../../../src/engine/attachments/attachment.ts';
import { Load } from '../../../src/engine/attachments/load.ts';
import { PointMass } from '../../../src/engine/attachments/point-mass.ts';
import { Support } from '../../../src/engine/attachments/support.ts';
import { Member } from '../../../src/engine/member.ts';
import { Stage } from '../../../src/engine/stage.ts';
import { constantSignal } from '../../../src/timed.ts';
import { NAMES, Rig } from '../../beams/rig.ts';
import { expectClose, largest, times } from '../../math/numerics.ts';

const FORCE = constantSignal(vector(1, -2, 0.5));
const MOMENT = constantSignal(vector(0.7, 0.4, -1));
const S = 0.83;

/** Off the centreline wherever a section can carry an arm. */
const siteOn = (member: Member): Site => ({ member, s: S, arm: member.model.twists ? vector(0.1, -0.3, 0.2) : null });

const LOADS: Record<string, (member: Member) => Attachment> = {
  'dead force': (member) => Load.at(siteOn(member), FORCE, undefined, false),
  'dead moment': (member) => Load.at(siteOn(member), undefined, MOMENT, false),
  'follower force': (member) => Load.at(siteOn(member), FORCE, undefined, true),
  'follower moment': (member) => Load.at(siteOn(member), undefined, MOMENT, true),
  'follower line load': (member) => Load.along(member, FORCE, true),
  'point mass': (member) => new PointMass(siteOn(member), 2),
};

function memberOf({ model }: Rig): Member {
  return new Member(
    'beam',
    new Strand(0, model, { radius: 0.1, modulus: 1, friction: 0, selfContact: false, fixed: false }),
  );
}

function expectConsistent(rig: Rig, attachment: Attachment): void {
  const stage = Object.assign(new Stage(), { duration: 1 });
  if (attachment instanceof Support) attachment.drive.beginStage(stage, 1);
  attachment.beginStep(stage, 1, 1);
  const correction = rig.randomCorrection();
  const gravity = Float64Array.from(correction, (_, i) => (i % rig.model.nodeSize === 1 ? 10 : 0));
  const add = (assembly: Assembly) =>
    attachment.addTo({ ...assembly, specificForce: rig.padded(gravity), massFactor: 0, velocityFactor: 0 });
  const assemble = () => rig.assemble(add, { symmetric: attachment.symmetric });
  const expected = rig.rateAlong(correction, (h: number) => rig.pulledBack(assemble().force, times(correction, h)));
  expectClose(assemble().apply(correction), expected, 1e-6 * Math.max(1, largest(expected)));
}

describe.each(NAMES)('on %s', (name) => {
  // A cable's frame rolls as it bends out of plane, but has no unknown for that: a follower's tangent is approximate.
  const exact = Object.entries(LOADS).filter(([load]) => name !== 'cable' || !load.startsWith('follower'));

  test.each(exact)('a %s has a consistent tangent', (_, attach) => {
    const rig = new Rig(name);
    const attachment = attach(memberOf(rig));
    expectConsistent(rig.deform(), attachment);
  });

  test('a clamp that is met has a consistent tangent', () => {
    const rig = new Rig(name).deform();
    const clamp = new Support(siteOn(memberOf(rig)), { held: new Array(6).fill(true) });
    clamp.constraints[0].multipliers.set([1e4, -2e4, 5e3]);
    expectConsistent(rig, clamp);
  });
});
