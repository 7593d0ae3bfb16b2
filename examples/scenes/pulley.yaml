# yaml-language-server: $schema=../../scene.schema.json
version: 1
title: A crate is hauled up over a pulley, and the rope is cut

obstacles:
  ground:
    shape: { type: plane, normal: [0, 1, 0], point: [0, 0, 0] }

bodies:
  pulley:
    shape: { type: cylinder, radius: 0.1, length: 0.1 }
    mass: 2
    position: [0, 1.2, 0]
    rotation: [1, 0, 0, 1]
  crate:
    shape: { type: box, size: [0.2, 0.2, 0.2] }
    mass: 5
    position: [0.106, 0.1, 0]

ropes:
  line:
    radius: 0.006
    path:
      type: chain
      start: [-0.106, 0.7, 0]
      legs:
        - { type: line, to: [-0.106, 1.2, 0] }
        - { type: arc, centre: [0, 1.2, 0], axis: [0, 0, -1], angle: 3.14159265 }
        - { type: line, to: [0.106, 0.2, 0] }

joints:
  axle: { type: hinge, a: pulley, axis: [0, 0, 1] }
  hook: { type: ball, a: line.end, b: { of: crate, point: [0, 0.1, 0] } }

pins:
  hand:
    at: line.start
    position:
      - { time: 0, value: [-0.106, 0.7, 0] }
      - { time: 0.3, value: [-0.106, 0.68, 0] }
      - { time: 1.5, value: [-0.106, 0.35, 0] }
      - { time: 1.8, value: [-0.106, 0.33, 0] }

probes:
  crate: { type: position, at: crate }
  hand: { type: reaction, of: hand }

stages:
  - { type: dynamic, duration: 2.5 }
  - { type: dynamic, duration: 1, cut: [{ of: line, s: 1.6 }] }
