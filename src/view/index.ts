/**
 * What a world looks like, for all that draws or records it. Once a frame:
 *
 *     if (view.update()) …            // view.things has changed
 *     beam.poses(poses);              // [beam.stations][POSE]; likewise tension and pressure
 *     sweep(skin, poses, positions);  // with skin = skinOf(beam.outline, beam.stations), made once
 *     beam.stretches(stretches);      // if beam.deforms, for the last argument of sweep
 *     solid.poses(pose);              // for solid.triangles(view.stage()), made once
 */

export type { BeamView, Detail } from './beam-view.ts';
export type { Outline, Ring } from './outline.ts';
export { type Ball, type Shape, trianglesOf } from './shapes.ts';
export { type Skin, skinOf, sweep } from './skin.ts';
export type { SolidView } from './solid-view.ts';
export { type Floats, POSE, STRETCH, type Triangles } from './triangles.ts';
export { type Visible, WorldView } from './world-view.ts';
