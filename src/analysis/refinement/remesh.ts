/** A copy of a scene in which some beams have finer meshes, with all that the scene remembers. */

import { Cutout } from '../../../beams/cutout.ts';
import type { BeamModel } from '../../../beams/model.ts';
import { MODELS } from '../../../beams/models.ts';
import { type Divisible, pieceOf } from '../../../beams/split.ts';
import type { MemoryEntry } from '../../../contact/history/memory.ts';
import { follow } from '../../../contact/history/split.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import { transfer } from '../../../math/archive.ts';
import type { Contents, Item } from '../../contents.ts';
import type { Load } from '../../engine/attachments/load.ts';
import type { Member } from '../../engine/member.ts';
import type { BeamRecipe } from '../../recipes.ts';
import { inOrder } from '../../snapshot/snapshot.ts';

/** New knots, by the id of their beam. They include the knots that it has. */
type Meshes = ReadonlyMap<number, Float64Array>;

/** Fills the empty scene `copy`. The original is left as it was, and objects keep their ids and keys. */
export function remesh(copy: Contents, original: Contents, meshes: Meshes): void {
  const { simulation } = copy;
  const items = inOrder(original);
  const cutouts = new Map<number, Cutout>();
  simulation.stepping.time = original.simulation.time;
  simulation.checksFit = false;
  for (const item of items) {
    const knots = meshes.get(item.id);
    if (knots) {
      const recipe = item.recipe as BeamRecipe;
      const cutout = new Cutout(recipe.spec.knots, knots);
      const model = refineModel((item.part as Member).model, recipe, cutout);
      cutouts.set(item.id, cutout);
      copy.make(item, { ...recipe, spec: model.spec }, model);
    } else copy.make(item, item.recipe);
  }
  for (const pair of original.pairs.values()) copy.setContact(pair);
  simulation.checksFit = true;
  copy.nextId = original.nextId;
  for (const [noun, count] of original.counts) copy.counts.set(noun, count);

  for (const item of items) carryOver(copy.items.get(item.id) as Item, item, cutouts);
  transfer(simulation, original.simulation);
  transfer(copy.tracker, original.tracker);
  for (const { strand } of simulation.moving) {
    const entries = (original.partOf(strand.id) as Strand).settled.entries();
    if (cutouts.has(strand.id) || entries.some(({ other }) => cutouts.has(other)))
      strand.settled.rewrite(entries.map((entry) => relocate(entry, cutouts.get(strand.id), cutouts.get(entry.other))));
  }
}

/**
 * A cut lets the rest strains take up what new elements measure differently. That would keep the coarse mesh's error
 * for good, so here they come from the shape in which the beam started, and only the state from the present one.
 */
function refineModel(present: BeamModel, { model: name, spec }: BeamRecipe, cutout: Cutout): BeamModel {
  const Model = MODELS[name];
  const model: BeamModel = new Model(pieceOf(new Model(spec) as Divisible, cutout).spec);
  const carried = pieceOf(present as Divisible, cutout);
  model.state.set(carried.state);
  model.refresh();
  // Each counts its positions from where its own first node started.
  const shift = new Float64Array(model.size);
  for (let at = 0; at < model.size; at += model.nodeSize)
    for (let axis = 0; axis < 3; axis++) shift[at + axis] = carried.spec.positions[axis] - model.spec.positions[axis];
  model.move(shift, 1);
  return model;
}

function carryOver(heir: Item, { id, recipe, part, attachments }: Item, cutouts: ReadonlyMap<number, Cutout>): void {
  if (cutouts.has(id)) inherit(heir.part as Member, part as Member);
  else if (heir.part && part) transfer(heir.part, part);
  heir.attachments.forEach((attachment, i) => {
    const isSpreadAnew = recipe.kind === 'line load' && cutouts.has(attachment.member.strand.id);
    if (isSpreadAnew) (attachment as Load).inherit(attachments[i] as Load, 0);
    else transfer(attachment, attachments[i]);
  });
}

/** The lineage stays, so that no pair swaps its sides. The revision does not, so that new overlaps are eased. */
function inherit(heir: Member, { actedGravity, strand }: Member): void {
  heir.actedGravity.set(actedGravity);
  heir.strand.peakForce = strand.peakForce;
  heir.strand.settled.abutting = strand.settled.abutting;
  transfer(heir.strand.lineage, strand.lineage);
}

function relocate(entry: MemoryEntry, onA: Cutout | undefined, onB: Cutout | undefined): MemoryEntry {
  const a = onA && follow(entry, entry.sa, { cutout: onA });
  const b = onB && follow(entry, entry.sb, { cutout: onB });
  return {
    ...entry,
    elementA: a?.element ?? entry.elementA,
    elementB: b?.element ?? entry.elementB,
    displaced: Boolean(a?.displaced || b?.displaced),
  };
}
