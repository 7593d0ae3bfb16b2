version: 1
bodies:
  ball: { shape: { type: sphere, radius: 0.1 }, mass: 1 }
probes:
  at: { type: position, at: ball }
stages:
  - { type: dynamic, duration: 1, step: 0.05 }
