import { FAMILY, Family, GAP, PRESSURE, type RegionSet, ROW, S_A, SAME_SECTION } from './region-set.ts';

export type Row = { s: number; gap: number; pressure: number };

/**
 * The rows of a region's points from `first` to `last`. Where the quadrature points of both beams share the load, a
 * row has the pressure of both at its place.
 */
export function profileOf(set: RegionSet, members: readonly number[], first: number, last: number): Row[] {
  const shown = members.filter((i) => i >= first && i <= last);
  const rowsOf = (points: readonly number[], family: number): Row[] =>
    sections(
      set,
      points.filter((i) => set.points[ROW * i + FAMILY] === family),
    );
  const rows = sections(set, shown);
  const ofB = rowsOf(members, Family.b);
  const ofA = ofB.length > 0 ? rowsOf(members, Family.a) : [];
  if (ofA.length === 0) return rows;

  for (const row of rows) row.pressure = 0;
  addPressure(rows, rowsOf(shown, Family.single), 2 * SAME_SECTION * set.reachA);
  addPressure(rows, ofA, set.reachA);
  addPressure(rows, ofB, set.reachB);
  return rows;
}

/** Points of one section, such as the two edges of a strip, make one row. */
function sections({ points, reachA }: RegionSet, members: readonly number[]): Row[] {
  const rows: Row[] = [];
  for (const i of members) {
    const [s, gap, pressure] = [S_A, GAP, PRESSURE].map((field) => points[ROW * i + field]);
    const last = rows.at(-1);
    if (last && s - last.s <= SAME_SECTION * reachA) {
      last.gap = Math.min(last.gap, gap);
      last.pressure += pressure;
    } else rows.push({ s, gap, pressure });
  }
  return rows;
}

/** The pressure is linear between samples within reach of each other, and holds for half a reach beyond the last. */
function addPressure(rows: readonly Row[], samples: readonly Row[], reach: number): void {
  let next = 0;
  for (const row of rows) {
    while (next < samples.length && samples[next].s < row.s) next++;
    const before: Row | undefined = samples[next - 1];
    const after: Row | undefined = samples[next];
    if (before && after && after.s - before.s <= reach) {
      row.pressure +=
        before.pressure + ((after.pressure - before.pressure) * (row.s - before.s)) / (after.s - before.s);
    } else
      row.pressure +=
        [before, after].find((sample) => sample && Math.abs(sample.s - row.s) <= reach / 2)?.pressure ?? 0;
  }
}
