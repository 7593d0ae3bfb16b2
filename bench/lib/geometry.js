// Small vector helpers ([x, y, z] arrays, [x, y, z, w] quaternions) and engine-neutral measurements.
export const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a, s) => [a[0] * s, a[1] * s, a[2] * s];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const dist = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const lerp = (a, b, t) => add(a, scale(sub(b, a), t));
export const range = (n, f = (i) => i) => Array.from({ length: n }, (_, i) => f(i));
export const conj = (q) => [-q[0], -q[1], -q[2], q[3]];
export const qmul = (a, b) => [...add(add(scale(b, a[3]), scale(a, b[3])), cross(a, b)), a[3] * b[3] - dot(a, b)];
export const rotate = (q, v) => qmul(qmul(q, [...v, 0]), conj(q)).slice(0, 3);

/** Centre and twist-free orientation of each segment of a polyline; the segment's axis is local +y. */
export function segmentPoses(points) {
  let tangent = [0, 1, 0];
  let rotation = [0, 0, 0, 1];
  return range(points.length - 1, (i) => {
    const next = scale(sub(points[i + 1], points[i]), 1 / dist(points[i + 1], points[i]));
    const turn = [...cross(tangent, next), 1 + dot(tangent, next)];
    const norm = Math.hypot(...turn);
    rotation = qmul(
      turn.map((x) => x / norm),
      rotation,
    );
    tangent = next;
    return { centre: lerp(points[i], points[i + 1], 0.5), rotation };
  });
}
export function segmentOfPose(centre, rotation, length) {
  const half = rotate(rotation, [0, length / 2, 0]);
  return [sub(centre, half), add(centre, half)];
}
export const segmentsOfNodes = (nodes) => range(nodes.length - 1, (i) => [nodes[i], nodes[i + 1]]);
/** Centre line through the joints' midpoints, so that open joints count as stretch. */
export const nodesOfSegments = (s) => [
  s[0][0],
  ...range(s.length - 1, (i) => lerp(s[i][1], s[i + 1][0], 0.5)),
  s.at(-1)[1],
];
export const polylineLength = (p) => p.reduce((sum, x, i) => (i ? sum + dist(x, p[i - 1]) : 0), 0);

/** n chords of equal length along a densely sampled curve, from its start. */
export function resample(curve, n, length) {
  const out = [curve[0]];
  for (let k = 1; out.length <= n; k++) {
    const d = dist(curve[k], out.at(-1));
    if (d >= length) out.push(lerp(out.at(-1), curve[k], length / d));
  }
  return out;
}

export function closestPoints([p, p1], [q, q1]) {
  const clamp = (x) => Math.min(1, Math.max(0, x));
  const u = sub(p1, p);
  const v = sub(q1, q);
  const w = sub(p, q);
  const a = dot(u, u);
  const b = dot(u, v);
  const c = dot(v, v);
  const d = dot(u, w);
  const e = dot(v, w);
  const det = a * c - b * b;
  const t = clamp((b * (det > 1e-12 * a * c ? clamp((b * e - c * d) / det) : 0) + e) / c);
  return [lerp(p, p1, clamp((b * t - d) / a)), lerp(q, q1, t)];
}

/** Deepest capsule overlap in % of the radius (200 = the centre lines meet). */
export function penetration(ropes, radius) {
  const all = ropes.flatMap((segments, rope) =>
    segments.map((s, i) => ({ s, rope, i, mid: lerp(...s, 0.5), reach: dist(...s) / 2 + radius })),
  );
  let worst = 0;
  for (let m = 0; m < all.length; m++)
    for (let n = 0; n < m; n++) {
      const a = all[m];
      const b = all[n];
      const neighbours =
        a.rope === b.rope && (a.i - b.i <= 2 || (a.i - b.i - 1) * 2 * (a.reach - radius) < 3.5 * radius);
      if (neighbours || dist(a.mid, b.mid) > a.reach + b.reach) continue;
      worst = Math.max(worst, 2 * radius - dist(...closestPoints(a.s, b.s)));
    }
  return (100 * worst) / radius;
}

/** Knot determinant of an open line whose ends lead away along -x and +x: 1 = unknotted, 3 = overhand. */
export function knotDeterminant(nodes) {
  const tilt = [0.31, 0.02, 0.01, Math.sqrt(1 - 0.31 ** 2 - 0.02 ** 2 - 0.01 ** 2)]; // a generic projection
  const p = [add(nodes[0], [-100, 0, 0]), ...nodes, add(nodes.at(-1), [100, 0, 0])].map((x) => rotate(tilt, x));
  const crossings = [];
  for (let i = 0; i < p.length - 1; i++)
    for (let j = i + 2; j < p.length - 1; j++) {
      const u = sub(p[i + 1], p[i]);
      const v = sub(p[j + 1], p[j]);
      const w = sub(p[j], p[i]);
      const det = u[0] * v[1] - u[1] * v[0];
      const s = (w[0] * v[1] - w[1] * v[0]) / det;
      const t = (w[0] * u[1] - w[1] * u[0]) / det;
      if (!(s >= 0 && s < 1 && t >= 0 && t < 1)) continue;
      crossings.push(
        p[i][2] + s * u[2] > p[j][2] + t * v[2] ? { over: i + s, under: j + t } : { over: j + t, under: i + s },
      );
    }
  crossings.sort((a, b) => a.under - b.under);
  const n = crossings.length;
  const rows = crossings.map((c, k) => {
    // Fox colouring matrix
    const row = new Array(n).fill(0);
    row[k] -= 1;
    row[(k + 1) % n] -= 1;
    row[crossings.filter((x) => x.under < c.over).length % n] += 2;
    return row;
  });
  let det = 1;
  for (let k = 0; k < n - 1; k++) {
    for (let i = k + 1; i < n - 1; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    det *= rows[k][k];
    for (let i = k + 1; i < n - 1; i++) {
      const f = rows[i][k] / rows[k][k];
      for (let j = k; j < n; j++) rows[i][j] -= f * rows[k][j];
    }
  }
  return Math.round(Math.abs(det));
}
