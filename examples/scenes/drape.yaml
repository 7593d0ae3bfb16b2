# yaml-language-server: $schema=../../scene.schema.json
version: 1
title: A rope from a table of points falls over a rail

obstacles:
  floor:
    shape: { type: plane, normal: [0, 1, 0], point: [0, 0, 0] }
  rail:
    shape: { type: capsule, radius: 0.04, length: 0.8 }
    position: [0, 0.3, 0]
    rotation: [1, 0, 0, 1]

ropes:
  rope:
    path: { type: csv, file: drape.csv, scale: 0.001 }
    radius: 0.008

probes:
  end: { type: position, at: rope.end }
  rail: { type: contact, a: rail }

stages:
  - { type: dynamic, duration: 2 }
