import type { Pairings } from '../../contact/pairing.ts';
import type { Strand } from '../../contact/parts/strand.ts';
import type { Scenery } from '../../contact/search/broad-phase.ts';
import type { Vector } from '../../math/vector.ts';
import type { Obstacle } from './obstacle.ts';
import type { Stage } from './stage.ts';

/** What all islands share. */
export interface Surroundings extends Scenery {
  readonly solids: Obstacle[];
  readonly fixed: Strand[];
  readonly pairings: Pairings;
  readonly gravity: Vector;
  readonly drag: number;
  readonly stage: Stage;
}
