kerf: 1
title: Internal wave on a slope
description: >-
  A dip in the interface between fresh and salt water travels along a tank as a solitary wave. It
  steepens on the slope and breaks.
parameters:
  interface: -0.25 - 0.15 * exp(-3 * x^2)
domain:
  min: [0, -0.5]
  max: [3, 0]
  cells: [288, 48]
geometry:
  solid:
    - { type: halfspace, name: slope, point: [3, -0.25], normal: [-1, 8] }
physics:
  model: incompressible
  viscosity: 1e-6
  gravity: [0, -9.81]
initial:
  density: 1015 - 15 * tanh((y - interface) / 25 mm)
boundaries:
  slope: { type: no-slip }
  default: { type: slip }
numerics: { tolerance: 1e-4 }
time: { end: 20 }
monitors:
  - { name: motion, type: integral, of: density * speed^2 / 2 }
output: { every: 1, fields: [vorticity], precision: single }
