/** What a section's fields must satisfy together. */

import type { Corner } from '../../beams/contour.ts';
import { spanOf } from '../../beams/polygon/plane.ts';
import { cornersOf, findCrossing } from '../../beams/polygon/polygon.ts';
import type { Section } from '../../beams/sections.ts';
import { invalid, overLimit } from '../errors.ts';

const MAX_POINTS = 256;
/** Beyond this size, or its inverse, a polygon's moments would leave the range of numbers. */
const GREATEST_SPAN = 1e50;

export function checkSection(section: Section, object: string): void {
  if (section.shape === 'circle' && (section.innerRadius ?? 0) >= section.radius) {
    throw invalid(object, 'section.innerRadius', section.innerRadius, `use less than the radius, ${section.radius}`);
  }
  if (section.shape === 'ellipse' && (section.wall ?? 0) >= Math.min(...section.semiAxes)) {
    const remedy = `use less than the smaller semi-axis, ${Math.min(...section.semiAxes)}, or leave it out for a solid section`;
    throw invalid(object, 'section.wall', section.wall, remedy);
  }
  if (section.shape === 'polygon') checkPolygon(section.points, object);
}

function checkPolygon(points: readonly Corner[], object: string): void {
  const field = 'section.points';
  const count = points.filter((point, i) => String(point) !== String(points.at(i - 1))).length;
  if (count > MAX_POINTS)
    throw overLimit(object, field, points, `that is ${count} points, so use at most ${MAX_POINTS}`);
  if (new Set(points.map(String)).size < 3) throw invalid(object, field, points, 'use three or more distinct points');
  const span = spanOf(points);
  if (Math.max(span, 1 / span) > GREATEST_SPAN) {
    throw invalid(object, field, points, 'that size is out of range, so use other units');
  }
  const corners = cornersOf(points);
  if (corners.length < 3)
    throw invalid(object, field, points, 'they enclose no area, so use points that are not in a line');
  const crossing = findCrossing(corners);
  if (crossing) {
    const [a, b, c, d] = crossing.map((corner) => `points[${points.indexOf(corner)}]`);
    const fault = `the edge from ${a} to ${b} crosses or touches the edge from ${c} to ${d}`;
    throw invalid(object, field, points, `${fault}, so list the points in order around one outline`);
  }
}
