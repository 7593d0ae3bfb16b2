import type { ErrorCode, HawserError } from '../errors.ts';
import { SceneError } from '../scene/error.ts';
import type { QueueError } from '../sweep/address.ts';

/** An error as JSON data. */
export interface Fault {
  readonly code: ErrorCode | 'queue-failed' | 'internal';
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly field?: string;
}

export function faultOf(error: HawserError | QueueError): Fault {
  const { code, message } = error;
  if (!(error instanceof SceneError)) return { code, message };
  return { code, message, file: error.file, line: error.line, field: error.field };
}
