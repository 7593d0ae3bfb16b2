# Every field of version 1 that is not an option of the API. Later releases must read this file as it is.
version: 1
title: Version 1
world: { gravity: [0, -5, 0], contact: { friction: 0.3 } }

obstacles:
  floor:
    shape: { type: plane, normal: [0, 1, 0], point: [0, -1, 0] }
    position: [{ time: 0, value: [0, 0, 0] }, { time: 2, value: [0, 0.2, 0] }]

beams:
  bar: &rod
    path: [[0, 0, 0], [1, 0, 0]]
    section: { shape: circle, radius: 0.01 }
    material: nylon
    elements: 8
  bow: { <<: *rod, fixed: true, path: { type: arc, start: [1, 0, 1], centre: [0, 0, 1], axis: [0, 1, 0], angle: 1 } }
  coil:
    <<: *rod
    fixed: true
    path: { type: helix, start: [1, 2, 5], centre: [0, 0, 5], axis: [0, 1, 0], turns: 1, rise: 0.5 }
  hook:
    <<: *rod
    fixed: true
    path:
      type: chain
      start: [0, 0, -2]
      legs:
        - { type: line, to: [1, 0, -2] }
        - { type: arc, centre: [1, 1, -2], axis: [0, 0, 1], angle: 1 }

bodies:
  ball: { shape: { type: sphere, radius: 0.05 }, mass: 0.1, position: [3, 0, 0] }

clamps:
  wall: { at: bar.start }
joints:
  coupling: { type: weld, a: { of: ball, point: [0, 0.05, 0] } }
masses:
  bead: { at: { of: bar, s: 0.25 }, mass: 0.01 }
loads:
  push: { at: bar.end, force: [0, 0, 1] }
lineLoads:
  wind: { along: bar, lineForce: [0, 0, -0.5] }
pairs:
  - { a: bar, b: floor, contact: false }

probes:
  tip: { type: position, at: bar.end }
  speed: { type: velocity, at: ball }
  turn: { type: rotation, at: bar.end }
  spin: { type: angularVelocity, of: ball }
  root: { type: forces, at: { of: bar, s: 0.1 } }
  wall: { type: reaction, of: wall }
  swing: { type: coordinate, of: axle }
  touch: { type: contact, a: ball, b: floor }
  energy: { type: energy }
  momentum: { type: momentum }

stages:
  - { type: static, steps: 1, duration: 0.5 }
  - type: dynamic
    duration: 0.04
    step: 0.01
    gravity: [0, -10, 0]
    remove: [push, coupling]
    cut: [{ of: bar, s: 0.5 }]
    ropes:
      cord:
        path: { type: csv, file: version-1.csv, scale: 0.001, columns: [east, up, 3], decimal: comma }
        radius: 0.005
        elements: 8
    pins:
      nail: { at: cord.start }
    joints:
      axle: { type: hinge, a: ball, axis: [0, 0, 1], motor: { speed: 2 } }
