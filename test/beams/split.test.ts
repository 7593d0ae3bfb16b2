import { describe, expect, test } from 'vitest';
import { elementAt } from '../../beams/cutout.ts';
import { MaterialPoint } from '../../beams/material-point.ts';
import { MODELS } from '../../beams/models.ts';
import { splitModel } from '../../beams/split.ts';
import { angleBetween, quaternion } from '../../math/so3.ts';
import { vector } from '../../math/vector.ts';
import { helixSpec, NAMES } from './rig.ts';

const LENGTH = 2;
const H = 0.25;
const knots = Array.from({ length: 9 }, (_, node) => node * H);
/** In an element's middle, near a node on either side, at a node, just off one, and within an end element. */
const CUTS = [0.87, 0.77, 0.98, 0.75, 0.75 + 1e-9, 0.03, 1.99];
const STIFF = { axial: 1.5e7, shear: [5e6, 5e6], torsion: 2e-3, bending: [2e-3, 2e-3] };

/** Rates that vary smoothly along the beam. */
const smooth = ({ size, nodeSize }, phase) =>
  Float64Array.from({ length: size }, (_, i) =>
    i % nodeSize === 7 ? 0 : Math.sin(phase + (i % nodeSize) + Math.floor(i / nodeSize) * H),
  );

function moving(name, options = {}) {
  const model = new MODELS[name](helixSpec({ knots, damping: 0.01, ...options }));
  model.velocity.set(smooth(model, 1));
  model.acceleration.set(smooth(model, 2));
  return model;
}

function sectionAt(model, s) {
  const point = new MaterialPoint();
  const { knots } = model.spec;
  point.element = elementAt(knots, s);
  point.xi = (s - knots[point.element]) / (knots[point.element + 1] - knots[point.element]);
  const [frame, forces] = [quaternion(), new Float64Array(6)];
  model.locate(point);
  model.frame(frame, point);
  model.sectionForces(forces, point);
  return { position: point.position, frame, forces };
}

const distance = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));
const total = (models, of) => models.reduce((sum, model) => sum + of(model), 0);
function momentumOf(models) {
  const momentum = vector();
  for (const model of models) model.addMassMoments(vector(), momentum, vector());
  return momentum;
}

describe.each(NAMES)('a cut %s beam', (name) => {
  test.each(CUTS)('at %f keeps its length, shape, moments and momentum', (s) => {
    const whole = moving(name, { restShape: 'straight' });
    const pieces = splitModel(whole, s);
    expect(pieces.map(({ spec }) => spec.knots.at(-1))).toEqual([s, LENGTH - s]);
    for (const { spec, elements } of pieces) {
      const lengths = spec.knots.subarray(1).map((knot, i) => knot - spec.knots[i]);
      expect(Math.max(...lengths)).toBeLessThan(1.001 * H);
      if (elements > 1) expect(Math.min(...lengths)).toBeGreaterThan(H / 3);
    }
    for (let at = 0.005; at < LENGTH; at += 0.02) {
      const was = sectionAt(whole, at);
      const now = at < s ? sectionAt(pieces[0], at) : sectionAt(pieces[1], at - s);
      const near = Math.abs(at - s) < 1.5 * H;
      expect(distance(now.position, was.position)).toBeLessThan(near ? 1e-3 * H : 1e-13);
      expect(angleBetween(now.frame, was.frame)).toBeLessThan(near ? 3e-3 : 1e-12);
      expect(distance(now.forces.subarray(3), was.forces.subarray(3))).toBeLessThan(near ? 0.25 : 1e-12);
    }
    expect(distance(momentumOf(pieces), momentumOf([whole]))).toBeLessThan(1e-13);
    expect(total(pieces, (piece) => piece.kineticEnergy()) / whole.kineticEnergy()).toBeCloseTo(1, 2);
  });

  test.each(CUTS)('at %f gains no energy, though it is bent and hardly stretches', (s) => {
    const whole = moving(name, { restShape: 'straight', curvature: 3, stiffness: STIFF });
    expect(total(splitModel(whole, s), (piece) => piece.elasticEnergy()) / whole.elasticEnergy()).toBeCloseTo(1, 2);
  });

  test.skipIf(name === 'cable').each(CUTS)('at %f stays free of stress, if it is curved at rest', (s) => {
    expect(total(splitModel(moving(name), s), (piece) => piece.elasticEnergy())).toBeLessThan(1e-20);
  });

  test.skipIf(name === 'cable')('keeps a twist of more than half a turn in an element', () => {
    const whole = moving(name, { curvature: 0, torsion: 0 });
    const twist = new Float64Array(whole.size);
    for (let node = 0; node <= whole.elements; node++) twist[node * whole.nodeSize + (name === 'se3' ? 3 : 6)] = node;
    for (let i = 0; i < 4; i++) {
      whole.beginStep(Infinity, 1);
      whole.move(twist, 0.95);
      whole.endStep();
    }
    for (const s of CUTS)
      expect(total(splitModel(whole, s), (piece) => piece.elasticEnergy()) / whole.elasticEnergy()).toBeCloseTo(1, 8);
  });

  test('can be cut again and again, and each piece made anew from its spec and state', () => {
    const whole = moving(name, { restShape: 'straight', curvature: 2, stiffness: STIFF });
    const pieces = [whole];
    for (let i = 0; i < 40; i++) pieces.push(...splitModel(pieces.pop(), 0.04));
    expect(distance(momentumOf(pieces), momentumOf([whole]))).toBeLessThan(1e-12);
    expect(total(pieces, (piece) => piece.elasticEnergy()) / whole.elasticEnergy()).toBeCloseTo(1, 1);
    for (const piece of pieces) {
      const twin = new MODELS[name](structuredClone(piece.spec));
      twin.state.set(piece.state);
      twin.refresh();
      expect(twin.elasticEnergy()).toBe(piece.elasticEnergy());
      expect(sectionAt(twin, 0.01)).toEqual(sectionAt(piece, 0.01));
    }
  });
});
