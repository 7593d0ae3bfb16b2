import { addScaled, copy, scale, vector } from '../../../math/vector.ts';
import { SectionPoint } from './section-point.ts';

const first = vector();

/** A point on the straight line between its element's two nodes. It is linear in their displacements, and ignores their turns. */
export class ChordPoint extends SectionPoint {
  override update(): void {
    const { model, position, xi } = this;
    const { translation } = this.jacobian;
    this.xi = 0;
    model.locate(this);
    copy(first, position);
    this.xi = 1;
    model.locate(this);
    this.xi = xi;
    addScaled(position, scale(position, position, xi), first, 1 - xi);
    for (let axis = 0; axis < 3; axis++) {
      translation[4 * axis] = 1 - xi;
      translation[3 * model.nodeSize + 4 * axis] = xi;
    }
  }

  override addWrenchStiffness(): void {
    // Its Jacobian is constant.
  }
}
