import { HawserError } from '../errors.ts';

/** For a run's checkpoint and a sweep's journal alike. */
export function cannotResume(folder: string, reason: string): HawserError {
  return new HawserError('invalid-input', `${folder}: cannot resume: ${reason}, or start again with --force.`);
}
