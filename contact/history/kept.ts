/** The contact points that serve on from one call of `step` to the next, as a snapshot holds them. */
import type { Archive } from '../../math/archive.ts';
import type { Constraint, Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Pairing, Pairings, Part } from '../pairing.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';

/** Only single points on centrelines are kept. The others would have to save their rules and segments. */
export function canBeKept({ items, count }: ConstraintList): boolean {
  for (let i = 0; i < count; i++) {
    const { count: points, lead } = items[i];
    if (points > 1 || lead.rule || lead.segment) return false;
  }
  return true;
}

export function persistKept(
  archive: Archive,
  list: ConstraintList,
  pairings: Pairings,
  partOf: (id: number) => Part,
): void {
  const count = archive.number(list.count);
  for (let i = 0; i < count; i++) {
    const saved = archive.loading ? undefined : list.items[i];
    const a = partOf(archive.number(saved?.pairing.a.id ?? 0)) as Strand;
    const outside = pairings.between(a, partOf(archive.number(saved?.pairing.b.id ?? 0))) as Pairing;
    const pairing = archive.flag(saved?.pairing.inside ?? false) ? (outside.bore as Pairing) : outside;
    const kind = archive.number(saved?.kind ?? 0) as Kind;
    persistPoint(archive, saved?.lead ?? list.draft, pairing);
    const constraint = saved ?? list.add(kind);
    if (archive.loading) pairing.enforcement.prepare(constraint, 0);
    persistConstraint(archive, constraint);
  }
}

function persistPoint(archive: Archive, point: ContactPoint, pairing: Pairing): void {
  point.pairing = pairing;
  // On an obstacle this is left over from another point, and equal worlds are to have equal snapshots.
  if (!pairing.beamB) point.b.xi = 0;
  for (const side of [point.a, point.b]) {
    side.element = archive.number(side.element);
    side.xi = archive.number(side.xi);
  }
  if (archive.loading) pairing.beamB?.model.locate(point.b);
  for (const direction of [point.normal, point.first, point.second]) archive.array(direction);
  for (const field of ['sa', 'sb', 'offset', 'span', 'bendFirst', 'bendSecond'] as const)
    point[field] = archive.number(point[field]);
}

function persistConstraint(archive: Archive, constraint: Constraint): void {
  const fields = [
    'cell',
    'wantedShare',
    'wantedRecess',
    'share',
    'recess',
    'stiffness',
    'lift',
    'allowance',
    'size',
    'blockCount',
  ] as const;
  for (const field of fields) constraint[field] = archive.number(constraint[field]);
  archive.array(constraint.force);
  archive.array(constraint.blocks, constraint.blockCount);
  archive.array(constraint.unknowns, constraint.size);
  archive.array(constraint.rows, 3 * constraint.size);
}
