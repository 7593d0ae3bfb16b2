/** The tangents of joints, against finite differences of their residuals. */

import { describe, expect, test } from 'vitest';
import type { BeamModel } from '../../../beams/model.ts';
import { MODELS } from '../../../beams/models.ts';
import { Rigid } from '../../../beams/rigid.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import { BlockMatrix } from '../../../math/block-matrix.ts';
import { normalize, vector } from '../../../math/vector.ts';
import type { Site } from '../../../src/engine/attachments/attachment.ts';
import { Joint, type JointSpec } from '../../../src/engine/joints/joint.ts';
import { Member } from '../../../src/engine/member.ts';
import { Stage } from '../../../src/engine/stage.ts';
import { constantSignal } from '../../../src/timed.ts';
import { helixSpec } from '../../beams/rig.ts';
import { inner, randomArrays } from '../../math/numerics.ts';

const axis = normalize(vector(), vector(0.3, -0.5, 0.8));
const motor = { speed: constantSignal([0]) };
const SPECS: JointSpec[] = [
  { type: 'ball' },
  { type: 'weld' },
  { type: 'hinge', axis, motor },
  { type: 'slider', axis, motor },
  { type: 'spring', stiffness: 3, restLength: 0.4 },
  { type: 'spring', stiffness: 3, restLength: 0 },
];

function memberOf(kind: string, id: number): Member {
  const origin = [id, -2 * id, 0.5];
  const model =
    kind === 'rigid' ? new Rigid(helixSpec({ origin, knots: [0, 1.9] })) : new MODELS[kind](helixSpec({ origin }));
  model.beginStep(Number.POSITIVE_INFINITY, 1);
  return new Member(
    kind,
    new Strand(id, model, { radius: 0.1, modulus: 1, friction: 0, selfContact: false, fixed: false }),
  );
}

/** A joint with random multipliers, and without the augmenting spring, which would hide all else. */
function rigOf(a: Site, b: Site, spec: JointSpec) {
  const models: BeamModel[] = [...new Set([a.member.model, b.member.model])];
  const blocks: number[] = [];
  let size = 0;
  for (const model of models) {
    Object.assign(model, { offset: size, block: blocks.length });
    size += model.size;
    blocks.push(...new Array(model.size / model.nodeSize).fill(model.nodeSize));
  }
  const random = randomArrays(3);
  const joint = Object.assign(new Joint(a, b, spec), { firmness: 0 });
  joint.beginStep(new Stage(), 0, 0);
  const assemble = () => {
    const [residual, specificForce] = [new Float64Array(size), new Float64Array(size)];
    const tangent = new BlockMatrix(blocks, true);
    joint.addTo({ residual, tangent, convex: false, specificForce, massFactor: 0, velocityFactor: 1 });
    return { residual, tangent };
  };
  if (spec.type === 'spring') {
    assemble();
    joint.reconsider(new Float64Array(size));
    joint.updateReaction(1);
  } else for (const { multipliers } of joint.constraints) multipliers.set(random(3, 1));
  const residualAfter = (correction: Float64Array, fraction: number): Float64Array => {
    const saved = models.map(({ state }) => state.slice());
    for (const model of models) model.move(correction, fraction);
    const { residual } = assemble();
    models.forEach((model, i) => {
      model.state.set(saved[i]);
      model.refresh();
    });
    return residual;
  };
  return { size, random, assemble, residualAfter };
}

/** A symmetric matrix is fixed by its quadratic form, in which the skew terms of a curved group cancel. */
function expectConsistent(a: Site, b: Site, spec: JointSpec): void {
  const { size, random, assemble, residualAfter } = rigOf(a, b, spec);
  const h = 1e-5;
  for (let trial = 0; trial < 4; trial++) {
    const correction = random(size, 1);
    const product = new Float64Array(size);
    assemble().tangent.multiply(product, correction);
    const expected =
      (inner(correction, residualAfter(correction, h)) - inner(correction, residualAfter(correction, -h))) / (2 * h);
    expect(Math.abs(expected)).toBeGreaterThan(1e-3);
    expect(inner(correction, product)).toBeCloseTo(expected, 6);
  }
}

const siteOn = (member: Member, s: number): Site => ({
  member,
  s,
  arm: member.name === 'rigid' ? vector(0, 0.2, -0.1) : null,
});

describe.each(SPECS)('a $type has a consistent tangent', (spec) => {
  test.each([
    ['rigid', 'rigid'],
    ['se3', 'rigid'],
    ['kirchhoff', 'se3'],
    ['rigid', 'kirchhoff'],
  ])('between %s and %s', (a, b) => {
    expectConsistent(siteOn(memberOf(a, 0), 0.83), siteOn(memberOf(b, 1), 1.5), spec);
  });

  test.each([0.2, 1.1])('on one beam, where its elements share nodes (s = %d)', (s) => {
    const member = memberOf('se3', 0);
    expectConsistent(siteOn(member, 0.83), siteOn(member, s), spec);
  });
});

test.each([
  { other: 'rigid', spec: SPECS[0] },
  { other: 'rigid', spec: SPECS[2] },
  { other: 'cable', spec: SPECS[4] },
])('a $spec.type between $other and cable has a consistent tangent', ({ other, spec }) => {
  expectConsistent(siteOn(memberOf(other, 0), 0.83), siteOn(memberOf('cable', 1), 1.5), spec);
});
