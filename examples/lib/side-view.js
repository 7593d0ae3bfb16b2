import { add, cross, dot, lerp, range, scale, sub } from '../../bench/lib/geometry.js';
import { DepthMap, unit } from './depth-map.js';

const WIDTH = 1280;
const TOWARD_LAMP = unit([-0.45, 0.7, 0.8]);
const BACKDROP = [0.02, 0.03, 0.05];
const COLOURS = [
  [0.85, 0.24, 0.04],
  [0.15, 0.6, 0.25],
  [0.1, 0.3, 0.85],
];
const GLASS = [0.55, 0.7, 0.8];
const NO_TUBE = { centreline: [], radius: 0 };

const ballsAlong = (points) =>
  points.slice(1).flatMap((point, i) => range(4, (part) => lerp(points[i], point, part / 4)));

/**
 * Strands that run along x, in three colours by turns, seen along z, as rows of RGB bytes.
 * A `tube` of { centreline, radius } is drawn over them as if it were glass.
 */
export function drawSideView(centrelines, radius, tube = NO_TUBE) {
  const balls = centrelines.flatMap((points, strand) => ballsAlong(points).map((centre) => ({ strand, centre })));
  return drawBalls(balls, radius, 6 * Math.max(radius, tube.radius), tube);
}

/**
 * The same for strands of any shape. Each is a function from u along it and v round it, both from 0 to 1, to a point
 * of its surface. `grain` is about the distance between the points that are drawn.
 */
export function drawSurfaces(surfaces, { along, around, grain }) {
  const balls = surfaces.flatMap((pointAt, strand) => {
    const rings = range(along + 1, (i) => range(around, (j) => pointAt(i / along, j / around)));
    return rings.slice(1).flatMap((ring, i) =>
      ring.map((centre, j) => {
        const round = sub(ring[(j + 1) % around], ring.at(j - 1));
        return { strand, centre, normal: unit(cross(round, sub(centre, rings[i][j]))) };
      }),
    );
  });
  return drawBalls(balls, grain, 40 * grain, NO_TUBE);
}

function drawBalls(balls, radius, border, tube) {
  const centres = balls.map(({ centre }) => centre);
  const tubeCentres = ballsAlong(tube.centreline);
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    range(3, (axis) => [...centres, ...tubeCentres].map((centre) => centre[axis]).reduce((a, b) => extreme(a, b))),
  );
  const [width, height] = sub(high, low).map((extent) => extent + border);
  // The maps have four samples for each pixel, to smooth the edges.
  const frame = { centre: lerp(low, high, 0.5), toward: [0, 0, 1], width, pixels: 2 * WIDTH };
  const view = new DepthMap(frame).drawBalls(centres, radius);
  const glass = new DepthMap(frame).drawBalls(tubeCentres, tube.radius);
  const normalAt = (map, column, row, centre) =>
    unit(sub(map.unproject(column, row, map.depthAt(column, row)), centre));

  function strandAt(column, row) {
    const ball = balls[view.ball[row * view.pixels + column]];
    if (!ball) return BACKDROP;
    const light = Math.max(0, dot(ball.normal ?? normalAt(view, column, row, ball.centre), TOWARD_LAMP));
    return scale(COLOURS[ball.strand % COLOURS.length], 0.1 + light ** 1.5);
  }

  function colourAt(column, row) {
    const ball = glass.ball[row * glass.pixels + column];
    // Without its first and last ball, the tube's ends are open.
    if (ball <= 0 || ball === tubeCentres.length - 1) return strandAt(column, row);
    const [, , facing] = normalAt(glass, column, row, tubeCentres[ball]);
    return lerp(strandAt(column, row), GLASS, 0.05 + 0.7 * (1 - facing) ** 2);
  }

  function pixelAt(column, row) {
    const samples = range(4, (i) => colourAt(2 * column + (i % 2), 2 * row + Math.floor(i / 2)));
    return samples.reduce(add).map((sum) => Math.round(255 * Math.min(1, sum / 4) ** (1 / 2.2)));
  }

  const rows = Math.round((WIDTH * height) / width);
  const top = Math.floor((WIDTH - rows) / 2);
  return range(rows, (row) => Uint8Array.from(range(WIDTH, (column) => pixelAt(column, top + row)).flat()));
}
