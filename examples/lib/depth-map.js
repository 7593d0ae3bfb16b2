import { cross, dot, scale, sub } from '../../bench/lib/geometry.js';

export const unit = (v) => scale(v, 1 / Math.hypot(...v));

/** A square, parallel view of `centre` from the direction `toward`, with y up. Depth grows towards the viewer. */
export class DepthMap {
  constructor({ centre, toward, width, pixels }) {
    this.centre = centre;
    this.toward = unit(toward);
    this.right = unit(cross([0, 1, 0], toward));
    this.down = cross(this.right, this.toward);
    this.pixels = pixels;
    this.pixelSize = width / pixels;
    this.depth = new Float32Array(pixels * pixels).fill(-Infinity);
    /** Which ball each pixel shows. */
    this.ball = new Int32Array(pixels * pixels).fill(-1);
  }

  /** To [column, row, depth], all in pixels. */
  project(point) {
    const offset = scale(sub(point, this.centre), 1 / this.pixelSize);
    return [
      dot(offset, this.right) + this.pixels / 2,
      dot(offset, this.down) + this.pixels / 2,
      dot(offset, this.toward),
    ];
  }

  unproject(column, row, depth) {
    const [x, y] = [column - this.pixels / 2, row - this.pixels / 2];
    return this.centre.map(
      (c, i) => c + this.pixelSize * (x * this.right[i] + y * this.down[i] + depth * this.toward[i]),
    );
  }

  depthAt(column, row) {
    const inside = column >= 0 && row >= 0 && column < this.pixels && row < this.pixels;
    return inside ? this.depth[Math.floor(row) * this.pixels + Math.floor(column)] : -Infinity;
  }

  /** Balls that are close enough together make a smooth tube. */
  drawBalls(centres, radius) {
    const r = radius / this.pixelSize;
    const first = (at) => Math.max(0, Math.ceil(at - r));
    const last = (at) => Math.min(this.pixels - 1, at + r);
    centres.forEach((centre, index) => {
      const [x, y, z] = this.project(centre);
      for (let row = first(y); row <= last(y); row++) {
        for (let column = first(x); column <= last(x); column++) {
          // Outside the ball this is NaN, which is never nearer.
          const depth = z + Math.sqrt(r * r - (column - x) ** 2 - (row - y) ** 2);
          const pixel = row * this.pixels + column;
          if (!(depth > this.depth[pixel])) continue;
          this.depth[pixel] = depth;
          this.ball[pixel] = index;
        }
      }
    });
    return this;
  }
}
