import type { Assembly } from '../../../beams/model.ts';
import { addScaled, dotAt, norm, read, scale, set, type Vector, vector, write } from '../../../math/vector.ts';
import type { InertialAssembly } from '../attachments/attachment.ts';
import { Constraints } from './constraints.ts';
import { pairRows, type SitePair } from './site-pair.ts';

const rows = pairRows();
const scratch = vector();

/** Keeps a at a distance from b, as a link with a ball at each end, or as a spring. */
export class Distance extends Constraints {
  restLength = 0;
  private length = 0;
  /** From b to a. */
  private readonly line: Vector = vector();

  constructor(pair: SitePair) {
    super(pair, false);
  }

  measure(): void {
    const { separation } = this.pair;
    this.length = norm(separation);
    if (this.length > 0) scale(this.line, separation, 1 / this.length);
    else set(this.line, 1, 0, 0);
    this.setOnly(this.length - this.restLength, this.line);
  }

  override addTo(assembly: InertialAssembly, out: Vector): void {
    super.addTo(assembly, out);
    this.addSwing(assembly, this.swingStiffness());
  }

  /** Tension over length. */
  private swingStiffness(): number {
    const tension = -this.multipliers[0];
    return Math.abs(tension) < this.stiffness * this.length
      ? tension / this.length
      : Math.sign(tension) * this.stiffness;
  }

  private addSwing(assembly: Assembly, stiffness: number): void {
    const { pair, line } = this;
    if (assembly.convex && stiffness < 0) return;
    for (let i = 0; i < pair.size; i += 3) {
      addScaled(scratch, read(scratch, pair.translation, i), line, -dotAt(line, pair.translation, i));
      write(rows, i, scale(scratch, scratch, stiffness));
    }
    pair.addProduct(assembly, pair.translation, rows);
  }
}
