/** What both ends of a line must agree on. Each `persist…` function writes on one thread and reads on the other. */
import { OutOfSolves } from '../../integrators/system.ts';
import type { Archive } from '../../math/archive.ts';
import type { Identity, Item, PairSettings } from '../contents.ts';
import type { Member } from '../engine/member.ts';
import type { SimulationSettings } from '../engine/simulation.ts';
import type { Surroundings } from '../engine/surroundings.ts';
import { type ErrorCode, HawserError } from '../errors.ts';
import type { Recipe } from '../recipes.ts';
import { pack, unpack } from '../snapshot/container.ts';
import type { Reader, Writer } from './tape.ts';

export const Request = {
  /** Step some islands. */
  stage: 0,
  /** Give the caches of some islands. */
  caches: 1,
  /** Give those of all, and forget the world. */
  evict: 2,
  /** Forget the world. */
  forget: 3,
} as const;

/** How a scene differs from a worker's replica of it. */
export interface Changes {
  readonly settings: SimulationSettings;
  readonly removed: readonly number[];
  readonly added: readonly (Identity & { readonly recipe: Recipe })[];
  readonly pairs: readonly PairSettings[];
}

/** Only the caller's thread has the user's functions. */
export function callsUser({ recipe }: Item): boolean {
  return 'options' in recipe && Object.values(recipe.options).some((value) => typeof value === 'function');
}

export function persistSurroundings(archive: Archive, { stage, gravity, pairings, solids }: Surroundings): void {
  stage.start = archive.number(stage.start);
  stage.duration = archive.number(stage.duration);
  stage.isStatic = archive.flag(stage.isStatic);
  stage.ofStep = archive.number(stage.ofStep);
  stage.ofFrame = archive.number(stage.ofFrame);
  archive.array(gravity);
  pairings.range = archive.number(pairings.range);
  for (const solid of solids) if (solid.driven) solid.persist(archive);
}

export function persistMembers(archive: Archive, members: readonly Member[]): void {
  for (const member of members) member.persist(archive);
}

/** All of a member that the end of one stage and the start of the next change. */
export function persistTurnover(archive: Archive, members: readonly Member[]): void {
  for (const member of members) {
    member.pace.persist(archive);
    archive.array(member.actedGravity);
    member.revision = archive.number(member.revision);
  }
}

export function persistAttachments(archive: Archive, members: readonly Member[]): void {
  for (const { attachments } of members) for (const attachment of attachments) attachment.persist(archive);
}

interface Failure {
  readonly code?: ErrorCode | 'out-of-solves';
  readonly message: string;
}

export function writeFailure(out: Writer, error: unknown): void {
  const code = error instanceof OutOfSolves ? 'out-of-solves' : error instanceof HawserError ? error.code : undefined;
  out.bytes(pack({ code, message: error instanceof Error ? error.message : String(error) } satisfies Failure));
}

export function readFailure(from: Reader): unknown {
  const { code, message } = unpack(from.bytes()) as Failure;
  if (code === 'out-of-solves') return new OutOfSolves();
  return code ? new HawserError(code, message) : new Error(message);
}
