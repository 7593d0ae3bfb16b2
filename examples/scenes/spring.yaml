# yaml-language-server: $schema=../../scene.schema.json
version: 1
title: A coil spring is pressed until its coils touch

world:
  gravity: [0, 0, 0]

beams:
  spring:
    path: { type: helix, start: [0.02, 0, 0], centre: [0, 0, 0], axis: [0, 1, 0], turns: 5, rise: 0.05 }
    section: { shape: circle, radius: 0.002 }
    material: steel-wire
    model: kirchhoff

clamps:
  seat: { at: spring.start }
  press: { at: spring.end, position: [0.02, 0.02, 0] }

probes:
  press: { type: reaction, of: press }
  coils: { type: contact, a: spring }

stages:
  - { type: static, steps: 30 }
