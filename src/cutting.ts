import { splitModel } from '../beams/split.ts';
import { transfer } from '../math/archive.ts';
import type { Contents, Identity, Item } from './contents.ts';
import type { Attachment } from './engine/attachments/attachment.ts';
import type { Load } from './engine/attachments/load.ts';
import { carryOver } from './engine/cut.ts';
import type { Member } from './engine/member.ts';
import type { AttachmentRecipe, BeamRecipe, Place, Recipe } from './recipes.ts';

/** Replaces a beam by its two pieces. What is attached right at the cut goes with the first. */
export function cutBeam(
  scene: Contents,
  whole: Item,
  s: number,
  identify: (name: string, recipe: Recipe) => Identity,
): [Item, Item] {
  const { simulation } = scene;
  const member = whole.part as Member;
  const models = splitModel(member.model, s);
  simulation.checksFit = false;
  const [first, second] = models.map((model, i) => {
    const recipe = { ...(whole.recipe as BeamRecipe), spec: model.spec };
    return scene.make(identify(`${whole.name}.${i + 1}`, recipe), recipe, model);
  });

  for (const attached of scene.attachedTo(whole)) {
    const recipe = attached.recipe as AttachmentRecipe;
    const move = (place: Place): Place[] => {
      if (place.host !== whole.id) return [place];
      if (recipe.kind === 'line load') return [first, second].map(({ id }) => ({ ...place, host: id }));
      return [place.s <= s ? { ...place, host: first.id } : { ...place, host: second.id, s: place.s - s }];
    };
    scene.remove(attached);
    const moved = scene.make(attached, { ...recipe, places: recipe.places.flatMap(move) });
    for (const attachment of moved.attachments) {
      const same = attached.attachments.find((old) => old.member === attachment.member);
      const source = same ?? (attached.attachments.find((old) => old.member === member) as Attachment);
      if (same || recipe.kind !== 'line load') transfer(attachment, source);
      else (attachment as Load).inherit(source as Load, attachment.member === first.part ? 0 : s);
    }
  }

  const heirs = (id: number): number[] => (id === whole.id ? [first.id, second.id] : [id]);
  for (const { a, b, settings } of [...scene.pairs.values()]) {
    if (a !== whole.id && b !== whole.id) continue;
    for (const one of heirs(a)) {
      for (const other of heirs(b)) if (a !== b || one <= other) scene.setContact({ a: one, b: other, settings });
    }
  }
  simulation.checksFit = true;
  carryOver(member, [first.part as Member, second.part as Member], simulation, scene.tracker);
  scene.remove(whole);
  return [first, second];
}
