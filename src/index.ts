export { type ErrorCode, HawserError } from './errors.ts';
export type * from './handles.ts';
export type * from './options.ts';
export type { Timed } from './timed.ts';
export type { Quat, QuatLike, Vec3, Vec3Like } from './values.ts';
export { World } from './world.ts';
