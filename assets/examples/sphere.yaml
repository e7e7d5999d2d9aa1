kerf: 1
title: Sphere at Mach 2
description: >-
  A sphere is set suddenly in a supersonic stream of air. A bow shock forms and settles ahead of
  it, and the drag falls to its steady value.
parameters:
  mach: 2
  speed: mach * sqrt(1.4 * 1 bar / 1.2)
  radius: 10 mm
domain:
  min: [-25 mm, -40 mm, -40 mm]
  max: [65 mm, 40 mm, 40 mm]
  cells: [81, 72, 72]
geometry:
  solid:
    - { type: sphere, name: ball, center: [0, 0, 0], radius: radius }
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial: { density: 1.2, pressure: 1 bar, velocity: [speed, 0, 0] }
boundaries:
  xmin: { type: inflow, density: 1.2, pressure: 1 bar, velocity: [speed, 0, 0] }
  ball: { type: slip }
  default: { type: outflow }
time: { end: 160 us }
monitors:
  - { name: drag, type: force, on: ball }
output: { every: 16 us, precision: single }
