/** What `hawser init` writes. */
export const STARTER = `# A weight on a rope swings down, and the rope wraps round a bar.
# Units are metres, kilograms and seconds, and y is up. Options have the names of the API's.
version: 1
title: A rope wraps round a bar

obstacles:
  bar:
    shape: { type: cylinder, radius: 0.06, length: 0.5 }
    position: [0, 0.6, 0]
    rotation: [0.7071, 0, 0, 0.7071] # A quarter turn about x, so that it lies along z

ropes:
  line:
    path: [[0, 1, 0], [0.9, 1, 0]] # Two points make a line, and more make a spline
    radius: 0.008
    elements: 24
    friction: 0.4

bodies:
  weight:
    shape: { type: sphere, radius: 0.04 }
    mass: 0.5
    position: [0.94, 1, 0]

pins:
  hook: { at: line.start }

joints:
  eye: { type: ball, a: line.end, b: { of: weight, point: [-0.04, 0, 0] } }

# Each probe becomes columns of probes.csv, and a plot in report.html.
probes:
  tip: { type: position, at: line.end }
  support: { type: reaction, of: hook }

# Stages run in order. A dynamic one follows the motion, and a static one finds equilibrium.
stages:
  - { type: dynamic, duration: 2, step: 0.02 }
`;
