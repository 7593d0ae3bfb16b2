import { type ErrorCode, HawserError } from '../errors.ts';

/** A fault in a scene file, or in a file that it names. The message starts with `file:line:`. */
export class SceneError extends HawserError {
  readonly file: string;
  /** From 1. There is none for a fault of the whole file, or of a value from `set`. */
  readonly line: number | undefined;
  /** Such as `ropes.line.radius`. There is none for a fault of syntax. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, where: { file: string; line?: number; field?: string }) {
    super(code, `${where.file}${where.line ? `:${where.line}` : ''}: ${message}`);
    this.file = where.file;
    this.line = where.line;
    this.field = where.field;
  }
}
