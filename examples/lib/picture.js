import { add, dot, lerp, range, scale, sub } from '../../bench/lib/geometry.js';
import { braidAt, stationsOf } from './braid.js';
import { DepthMap, unit } from './depth-map.js';

const PANEL_PIXELS = 640;
/** Each pixel is the mean of this many samples, squared. */
const OVERSAMPLING = 2;
const TOWARD_EYE = [0.1, 0.25, 1];
const TOWARD_LAMP = unit([-0.45, 0.7, 0.8]);
const HALFWAY = unit(add(unit(TOWARD_EYE), TOWARD_LAMP));
const BACKDROP = { middle: [0.035, 0.055, 0.085], corner: [0.008, 0.012, 0.022] };
/** Points spread evenly over the unit disc, for soft shadows. */
const DISC = range(24, (i) => scale([Math.cos(2.4 * i), Math.sin(2.4 * i), 0], Math.sqrt((i + 0.5) / 24)));

/** Close-ups of knotted centrelines, side by side, as rows of RGB bytes. */
export function drawPanels(centrelines, radius) {
  const panels = centrelines.map((points) => createPanel(points, radius));
  return range(PANEL_PIXELS, (row) =>
    Uint8Array.from(
      panels.flatMap((colourAt) => range(PANEL_PIXELS, (column) => toPixel(colourAt, column, row)).flat()),
    ),
  );
}

function toPixel(colourAt, column, row) {
  const n = OVERSAMPLING;
  const samples = range(n * n, (i) => colourAt(n * column + (i % n), n * row + Math.floor(i / n)));
  return samples.reduce(add).map((sum) => Math.round(255 * Math.min(1, sum / (n * n)) ** (1 / 2.2)));
}

/** Returns the linear colour of each sample. */
function createPanel(points, radius) {
  const { centre, width } = frameKnot(points, radius);
  const pixels = OVERSAMPLING * PANEL_PIXELS;
  const balls = subdivide(points, 4);
  const stations = stationsOf(balls);
  const eye = new DepthMap({ centre, toward: TOWARD_EYE, width, pixels }).drawBalls(balls, radius);
  const lamp = new DepthMap({ centre, toward: TOWARD_LAMP, width: 1.5 * width, pixels }).drawBalls(balls, radius);

  return (column, row) => {
    const ball = eye.ball[row * pixels + column];
    if (ball < 0)
      return lerp(BACKDROP.middle, BACKDROP.corner, Math.hypot(column / pixels - 0.5, row / pixels - 0.5) * 1.4);
    const point = eye.unproject(column, row, eye.depthAt(column, row));
    const { normal, colour } = braidAt(stations[ball], point, radius);
    const lifted = (height) => add(point, scale(normal, height * radius));
    const lit = exposure(lamp, lifted(0.3), 0.3 * radius);
    const open = exposure(eye, lifted(0.8), 0.9 * radius);
    const diffuse = 0.3 * open ** 2 + 0.95 * lit * Math.max(0, dot(normal, TOWARD_LAMP));
    const sheen = 0.1 * lit * Math.max(0, dot(normal, HALFWAY)) ** 16;
    return colour.map((channel) => channel * diffuse + sheen * colour[0]);
  };
}

/** The share of a disc round the point that nothing hides in this view. */
function exposure(view, point, discRadius) {
  const [column, row, depth] = view.project(point);
  const r = discRadius / view.pixelSize;
  return DISC.reduce((seen, [x, y]) => seen + (view.depthAt(column + r * x, row + r * y) <= depth), 0) / DISC.length;
}

/** The knot is the part of the rope that does not run along x. */
function frameKnot(points, radius) {
  const astray = points.filter((point, i) => i > 0 && unit(sub(point, points[i - 1]))[0] < 0.7);
  const knot = astray.length > 0 ? astray : points;
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    range(3, (axis) => extreme(...knot.map((point) => point[axis]))),
  );
  return { centre: lerp(low, high, 0.5), width: Math.max(high[0] - low[0], high[1] - low[1]) + 7 * radius };
}

function subdivide(points, parts) {
  return points.slice(1).flatMap((point, i) => range(parts, (part) => lerp(points[i], point, part / parts)));
}
