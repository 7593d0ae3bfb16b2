export type ErrorCode = 'invalid-input' | 'not-converged' | 'limit-exceeded' | 'write-failed';

/** The one error that Hawser throws. The call that threw it changed nothing. */
export class HawserError extends Error {
  override readonly name: string = 'HawserError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** The parts of an error's message, for a caller that knows where the field was written. */
export interface Complaint {
  readonly object: string;
  readonly field: string;
  readonly value: unknown;
  readonly remedy: string;
}

export const complaints = new WeakMap<HawserError, Complaint>();

/** Reads as: `beam 3: section.radius is -1; use a number above 0.` */
export function invalid(object: string, field: string, value: unknown, remedy: string): HawserError {
  return complain('invalid-input', { object, field, value, remedy });
}

export function overLimit(object: string, field: string, value: unknown, remedy: string): HawserError {
  return complain('limit-exceeded', { object, field, value, remedy });
}

function complain(code: ErrorCode, complaint: Complaint): HawserError {
  const { object, field, value, remedy } = complaint;
  // The vectors and quaternions of three.js.
  const converts = remedy.includes('[x, y, z') && typeof Object(value).toArray === 'function';
  const hint = converts ? ' Call its toArray().' : '';
  const error = new HawserError(code, `${object}: ${field} is ${show(value)}; ${remedy}.${hint}`);
  complaints.set(error, complaint);
  return error;
}

const SHOWN_ITEMS = 6;
const SHOWN_DEPTH = 3;
const SHOWN_CHARACTERS = 60;

/** A value as the user wrote it, cut short. Unlike JSON, this keeps NaN and survives cycles. */
export function show(value: unknown, depth = 0): string {
  if (value === undefined) return depth === 0 ? 'missing' : 'undefined';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return `'${value.slice(0, SHOWN_CHARACTERS)}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  if ('kind' in value && 'name' in value) return show(value.name, depth);
  if (depth === SHOWN_DEPTH) return '…';

  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const entries = Object.entries(value);
  const items = entries.slice(0, SHOWN_ITEMS).map(([key, item]) => (isList ? '' : `${key}: `) + show(item, depth + 1));
  if (entries.length > SHOWN_ITEMS) items.push('…');
  return isList ? `[${items.join(', ')}]` : `{${items.join(', ')}}`;
}
