import { compose, quaternion, unrotate } from '../../math/so3.ts';
import { subtract, vector } from '../../math/vector.ts';
import type { Obstacle as EngineObstacle } from '../engine/obstacle.ts';
import type { Body, Obstacle } from '../handles.ts';
import type { PartRecipe } from '../recipes.ts';
import type { Ref } from '../registry.ts';
import { toVec3 } from '../values.ts';
import { Cursor } from './cursor.ts';
import { type Ball, type Shape, trianglesOf } from './shapes.ts';
import { Thing, writePose } from './thing.ts';
import type { Floats, Triangles } from './triangles.ts';

const rotation = quaternion();

/** A body or an obstacle. */
export class SolidView extends Thing<Body | Obstacle> {
  readonly kind: 'body' | 'obstacle';
  readonly shape: Shape;
  /** Whether its pose never changes. */
  readonly fixed: boolean;
  readonly #middle = new Cursor();

  constructor(ref: Ref) {
    super(ref);
    const { kind, options } = ref.item.recipe as Exclude<PartRecipe, { kind: 'beam' }>;
    this.#middle.point.xi = 0.5;
    this.kind = kind;
    this.shape = options.shape;
    this.fixed = kind === 'obstacle' && this.#obstacle.drive.constant;
  }

  get #obstacle(): EngineObstacle {
    return this.ref.item.part as EngineObstacle;
  }

  /** In its own axes. A plane is the square under `stage`, such as `WorldView.stage` gives. */
  triangles(stage: Ball): Triangles {
    const centre = vector(...stage.centre);
    if (this.kind === 'obstacle')
      unrotate(centre, this.#obstacle.rotation, subtract(centre, centre, this.#obstacle.position));
    return trianglesOf(this.shape, { centre: toVec3(centre), radius: stage.radius });
  }

  /** [POSE]. An obstacle is where it is at the world's time, whatever the blend. */
  poses<Out extends Floats>(out: Out, blend = 1): Out {
    const { body } = this.ref.item;
    if (body) {
      const middle = this.#middle;
      middle.open(this.ref, blend);
      middle.locate();
      middle.orient();
      writePose(out, 0, middle.position, compose(rotation, middle.frame, body.toBodyFrame));
    } else writePose(out, 0, this.#obstacle.position, this.#obstacle.rotation);
    return out;
  }
}
