import type { BeamModel } from '../../beams/model.ts';
import { Pairings, type Part } from '../../contact/pairing.ts';
import { Strand, type StrandProperties } from '../../contact/parts/strand.ts';
import { type ContactSettings, overlay } from '../../contact/settings.ts';
import { boreOf } from '../../contact/tube/fit.ts';
import { findMisfit } from '../../contact/tube/misfit.ts';
import type { Archive } from '../../math/archive.ts';
import { type Vector, vector } from '../../math/vector.ts';
import type { Attachment } from './attachments/attachment.ts';
import { Support } from './attachments/support.ts';
import { explainMisfit } from './failure.ts';
import { Member } from './member.ts';
import { Obstacle, type ObstacleSpec } from './obstacle.ts';
import { Stage } from './stage.ts';
import { Stepping, type SteppingSettings } from './stepping.ts';
import type { Surroundings } from './surroundings.ts';
import { type Energy, energyOf, type Momentum, momentumOf } from './totals.ts';

export interface SimulationSettings extends SteppingSettings {
  readonly drag: number;
  readonly contact: ContactSettings | false;
}

/** The engine behind `World`. It takes checked input, and a call that throws leaves it as it was. */
export class Simulation {
  readonly gravity: Vector = vector();
  readonly settings: SimulationSettings;
  readonly around: Surroundings;
  readonly moving: Member[] = [];
  readonly stepping: Stepping;
  /** Off while beams are made again in a pose that they already had, or that they no longer have. */
  checksFit = true;
  private readonly names = new Map<number, string>();
  /** The beams with a bore: all that a solid beam can misfit. */
  private readonly tubes: Strand[] = [];
  private readonly ages = new WeakMap<Attachment, number>();

  constructor(settings: SimulationSettings) {
    this.settings = settings;
    const pairings = new Pairings(settings.contact);
    this.around = { solids: [], fixed: [], pairings, gravity: this.gravity, drag: settings.drag, stage: new Stage() };
    this.stepping = new Stepping(settings, this.around, this.moving, this.names);
  }

  get time(): number {
    return this.stepping.time;
  }

  /** A beam or a body. Ids must rise. */
  addMember(id: number, name: string, model: BeamModel, properties: StrandProperties): Member {
    const member = new Member(name, new Strand(id, model, properties));
    const isTube = Boolean(boreOf(member.strand.contour));
    if (this.settings.contact && this.checksFit) {
      const others = isTube ? [...this.around.fixed, ...this.moving.map(({ strand }) => strand)] : this.tubes;
      for (const other of others) this.requireFit(member.strand, other, name);
    }
    if (isTube) this.tubes.push(member.strand);
    if (properties.fixed) this.around.fixed.push(member.strand);
    else this.moving.push(member);
    this.register(member.strand, name);
    return member;
  }

  addObstacle(id: number, spec: ObstacleSpec): Obstacle {
    const obstacle = new Obstacle(id, spec, this.time);
    this.around.solids.push(obstacle);
    this.register(obstacle, spec.name);
    return obstacle;
  }

  remove(object: Member | Obstacle): void {
    const part = object instanceof Member ? object.strand : object;
    for (const list of [this.moving, this.around.fixed, this.around.solids, this.tubes] as unknown[][]) {
      const at = Math.max(list.indexOf(object), list.indexOf(part));
      if (at >= 0) list.splice(at, 1);
    }
    this.names.delete(part.id);
    this.around.pairings.forget(part);
    this.stepping.partChanged(part, true);
  }

  /** Attachments are kept in the order of their ids, so that sums over them do not depend on when they came. */
  attach(id: number, attachment: Attachment): void {
    const { member } = attachment;
    this.ages.set(attachment, id);
    const age = (of: Attachment): number => this.ages.get(of) as number;
    member.setAttachments([...member.attachments, attachment].sort((one, other) => age(one) - age(other)));
    if (attachment instanceof Support && attachment.jolts) member.pace.expectImpact();
    attachment.connect?.(this.around);
    this.stepping.attachmentsChanged(member);
  }

  detach(attachment: Attachment): void {
    const { member } = attachment;
    member.setAttachments(member.attachments.filter((other) => other !== attachment));
    attachment.disconnect?.(this.around);
    this.stepping.attachmentsChanged(member);
  }

  /** The settings must have been completed by `settingsForPair`. */
  setContact(a: Part, b: Part, settings: ContactSettings | false): void {
    if (settings && this.checksFit && a instanceof Strand && b instanceof Strand) {
      // Outlines are not kept up while nothing can touch.
      for (const { current, model } of [a, b]) current.trace(model);
      this.requireFit(a, b, 'setContact');
    }
    this.around.pairings.set(a, b, settings);
    this.stepping.pairChanged(a, b);
  }

  /** A pair's own settings, completed from the world's. */
  settingsForPair(own: ContactSettings): ContactSettings {
    return overlay(own, this.settings.contact || {});
  }

  energy(): Energy {
    return energyOf(this.moving, this.gravity);
  }

  momentum(): Momentum {
    return momentumOf(this.moving);
  }

  /** Call it once all objects have their state. */
  persist(archive: Archive): void {
    const { pairings } = this.around;
    archive.array(this.gravity);
    pairings.revision = archive.number(pairings.revision);
    pairings.range = archive.number(pairings.range);
    pairings.oneSided = archive.flag(pairings.oneSided);
    this.stepping.persist(archive);
  }

  /** `call` is also the name of a beam that has none yet. */
  private requireFit(one: Strand, other: Strand, call: string): void {
    const misfit = findMisfit(one, other);
    if (misfit) throw explainMisfit(misfit, call, (id) => this.names.get(id) ?? call);
  }

  private register(part: Part, name: string): void {
    this.names.set(part.id, name);
    this.around.pairings.revision++;
    this.stepping.partChanged(part, false);
  }
}
