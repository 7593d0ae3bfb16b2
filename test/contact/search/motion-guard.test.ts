import { expect, test } from 'vitest';
import { Kind } from '../../../contact/constraint.ts';
import { ConstraintList } from '../../../contact/constraint-list.ts';
import { createShape } from '../../../contact/geometry/shapes.ts';
import { Pairings } from '../../../contact/pairing.ts';
import { Solid } from '../../../contact/parts/solid.ts';
import { MotionGuard } from '../../../contact/search/motion-guard.ts';
import { randomArrays } from '../../math/numerics.ts';
import { RADIUS, randomStrand } from '../parts.ts';

const ELEMENTS = 12;

/** A straight rope whose first end lies by a bead, with one contact point there. */
function scene() {
  const strand = randomStrand(randomArrays(1), 'cable', { elements: ELEMENTS, bend: 0, turn: 0 });
  const bead = new Solid(9, createShape({ type: 'sphere', radius: RADIUS }), 0, false);
  strand.current.firstNode(bead.current.position, 0)[1] -= 2 * RADIUS;
  bead.previous.copy(bead.current);
  const guard = new MotionGuard([strand], { solids: [bead], fixed: [] }, new Pairings({}));
  guard.beginStep();
  guard.searchAtRest();
  guard.markPlace();
  const list = new ConstraintList();
  list.draft.settle(guard.candidates[0].pairing, 0);
  list.add(Kind.onA);
  /** Lifts the nodes from `first` on. */
  const lift = (first: number, height: number): void => {
    const { model } = strand;
    const correction = new Float64Array(model.size);
    for (let node = first; node <= ELEMENTS; node++) correction[node * model.nodeSize + 1] = height;
    model.move(correction, 1);
    guard.tryMove(0);
  };
  return { guard, list, lift };
}

test('contact points outlast the motion of elements that are near nothing, but not that of one that is near', () => {
  const { guard, list, lift } = scene();
  lift(ELEMENTS - 2, RADIUS);
  expect(guard.hasDrifted(list)).toBe(false);
  lift(0, 0.1 * RADIUS);
  expect(guard.hasDrifted(new ConstraintList())).toBe(true);
});

test('a contact point is outdated once its element has gone out of reach', () => {
  const { guard, list, lift } = scene();
  lift(0, 100 * RADIUS);
  guard.beginStep();
  lift(0, 20 * RADIUS);
  expect(guard.candidates).toEqual([]);
  expect(guard.hasDrifted(list)).toBe(true);
});
