import type { Corner } from '../../beams/contour.ts';
import { nodeStep } from '../../beams/model.ts';
import { blameFormulation, findObstruction } from '../../contact/diagnosis.ts';
import type { Candidate } from '../../contact/formulations/formulation.ts';
import { boreOf } from '../../contact/tube/fit.ts';
import type { Misfit } from '../../contact/tube/misfit.ts';
import { MAX_EXPLICIT_STEPS } from '../../integrators/central-difference.ts';
import { StepFailure, TooManySteps } from '../../integrators/system.ts';
import { HawserError } from '../errors.ts';
import { draggedAmong } from './islands/deadlock.ts';
import { UnseenContact } from './islands/island.ts';
import type { IslandStepper } from './islands/island-stepper.ts';

type NameOf = (id: number) => string;

/** Turns an island's failure into an error that says where and when. Any other error passes as it is. */
export function explain(error: unknown, stepper: IslandStepper, nameOf: NameOf): unknown {
  if (!(error instanceof StepFailure)) return error;
  const when = `at time ${Number(error.time.toPrecision(6))}`;
  if (error instanceof TooManySteps) return explainLength(error, stepper, when);
  const { contact } = stepper.island;
  const blindSpot = error instanceof UnseenContact ? error.blindSpot : blameFormulation(contact);
  const obstruction = findObstruction(contact);
  let message: string;
  if (blindSpot) {
    message = `${placeOf(blindSpot.candidate, nameOf)} and ${otherOf(blindSpot.candidate, nameOf)}, ${when}: ${blindSpot.reason}`;
  } else if (obstruction) {
    const remedy = `It is being forced through ${otherOf(obstruction, nameOf)}: check the supports, loads and obstacles that drive it`;
    message = `${placeOf(obstruction, nameOf)}, ${when}: ${error.message}. ${remedy}`;
  } else {
    const remedy = 'Check that it is supported, and that its loads and prescribed motions are within reason';
    message = `${furthestMoved(stepper)}, ${when}: ${error.message}. ${remedy}`;
  }
  const dragged = draggedAmong(stepper.island.members);
  if (dragged && !blindSpot)
    message += `. A support moves ${dragged.name} whatever that takes: give it a maxForce, so that it can fall behind`;
  return new HawserError('not-converged', `${message}.`);
}

function explainLength({ step }: TooManySteps, { members }: IslandStepper, when: string): HawserError {
  const names = members[0].name + (members.length > 1 ? ' and the parts near it' : '');
  const damped = members.find(({ model }) => model.spec.damping > step);
  const softer = members.every(({ strand }) => strand.rigid) ? 'softer contacts and springs' : 'longer elements';
  return new HawserError(
    'limit-exceeded',
    `step: ${when}, 'central-difference' needs substeps of ${step.toPrecision(2)} for ${names}, and one call takes at most ` +
      `${MAX_EXPLICIT_STEPS}; use a dt below ${(MAX_EXPLICIT_STEPS * step).toPrecision(2)}, ` +
      `${damped ? `less damping in ${damped.name}, ` : ''}${softer}, or integrator.method 'generalized-alpha'.`,
  );
}

/** The error for a beam that was laid in a bore too small for it. `call` is what would have made them touch. */
export function explainMisfit({ wire, tube, s, couldFit }: Misfit, call: string, nameOf: NameOf): HawserError {
  const [inner, outer] = [nameOf(wire.id), nameOf(tube.id)];
  const size = wire.contour.kind === 'oval' ? sizeOf(wire.contour.semiAxes) : `corners out to ${shown(wire.extent)}`;
  return new HawserError(
    'invalid-input',
    `${call}: ${inner} lies in the bore of ${outer} near its s = ${shown(s)}, but its section, with ${size}, ` +
      `does not fit that bore, with ${sizeOf(boreOf(tube.contour) as Corner)}; ` +
      `${couldFit ? 'turn it with up, ' : ''}widen the bore, use a thinner section, or lay ${inner} elsewhere.`,
  );
}

const shown = (value: number): number => Number(value.toPrecision(6));

function sizeOf([y, z]: Corner): string {
  return y === z ? `radius ${shown(y)}` : `semi-axes ${shown(y)} and ${shown(z)}`;
}

function placeOf({ pairing, elementA }: Candidate, nameOf: NameOf): string {
  return `${nameOf(pairing.a.id)}, near s = ${pairing.a.arcLength(elementA, 0.5).toPrecision(3)}`;
}

function otherOf({ pairing }: Candidate, nameOf: NameOf): string {
  return pairing.a === pairing.b ? 'itself' : nameOf(pairing.b.id);
}

/** Where Newton's last correction was largest. */
function furthestMoved({ island, newton }: IslandStepper): string {
  let worst = { size: -1, member: island.members[0], node: 0 };
  for (const member of island.members) {
    const { offset, nodeSize, size: unknowns } = member.model;
    for (let node = 0, at = offset; at < offset + unknowns; node++, at += nodeSize) {
      const size = Math.hypot(...newton.correction.subarray(at, at + 3));
      if (size > worst.size) worst = { size, member, node };
    }
  }
  const { name, model } = worst.member;
  return `${name}, near s = ${model.spec.knots[Math.floor(worst.node / nodeStep(model))].toPrecision(3)}`;
}
