/** Puts the file system's errors in words. */
import { HawserError } from '../errors.ts';

/** The ending of a file that is still being written. */
export const DRAFT = '.partial';

const NOT_A_FOLDER = 'a file stands where a folder should be; choose another place';
const FORBIDDEN = 'permission is denied; change the permissions, or choose another place';
const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'the file is as large as this system allows; raise the limit, or write fewer frames',
  EROFS: 'the disk is read-only; choose another place',
  EBUSY: 'another program has it open; close it there',
  EISDIR: 'it is a folder; move it, or choose another place',
  ENOENT: 'there is no such file; check the name',
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
};

/** The cause and the remedy of a system call's error. Any other error is thrown on. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
  return REASONS[String(error.code)] ?? error.message;
}

export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new HawserError('write-failed', `${path}: cannot be written: ${reasonOf(error)}.`);
  }
}
