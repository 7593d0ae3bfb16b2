version: 1
title: Drop
obstacles:
  floor: { shape: { type: plane, normal: [0, 1, 0], point: [0, 0, 0] } }
ropes:
  line: { path: { type: csv, file: path.csv }, radius: 0.01, elements: 4 }
pins:
  left: { at: line.start }
  right: { at: line.end }
probes:
  hold: { type: reaction, of: left }
  energy: { type: energy }
stages:
  - { type: static, steps: 2 }
  - { type: dynamic, duration: 0.2, step: 0.02, remove: [right] }
  - { type: dynamic, duration: 0.1, step: 0.02, cut: [{ of: line, s: 0.15 }] }
