# yaml-language-server: $schema=../../scene.schema.json
version: 1
title: A cantilever is bent, and let go

world:
  gravity: [0, 0, 0]

beams:
  bar:
    path: [[0, 0, 0], [1, 0, 0]]
    section: { shape: rectangle, width: 0.03, height: 0.004 }
    material: steel

clamps:
  wall: { at: bar.start }

loads:
  push: { at: bar.end, force: [0, -30, 0] }

probes:
  tip: { type: position, at: bar.end }
  wall: { type: reaction, of: wall }

stages:
  - { type: static, steps: 10 }
  - { type: dynamic, duration: 1, step: 0.005, remove: [push] }
