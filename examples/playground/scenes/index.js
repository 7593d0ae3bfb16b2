/**
 * A scene has a `title`, a line `about` it, its usual `friction`, and the greatest force of the mouse's `grip`.
 * `view` places the camera and the ground, `options` go to its world, and `finishes` say what things are made of, by
 * the first word of their names. `build` fills the world, and may return a script that runs after each step.
 */
import { capstan } from './capstan.js';
import { crane } from './crane.js';
import { guidewire } from './guidewire.js';
import { knot } from './knot.js';
import { net } from './net.js';
import { pile } from './pile.js';
import { plait } from './plait.js';
import { reef } from './reef.js';
import { ribbon } from './ribbon.js';
import { strand } from './strand.js';

export const SCENES = { reef, knot, pile, plait, capstan, net, crane, ribbon, strand, guidewire };
