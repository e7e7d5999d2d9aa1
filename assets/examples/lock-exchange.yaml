kerf: 1
title: Lock exchange over a sill
description: >-
  A gate between fresh and salt water is pulled out. The two run over and under each other, and
  billows roll up between them. The mesh follows the interface.
domain:
  min: [-1.5, 0]
  max: [1.5, 0.5]
  cells: [96, 16]
geometry:
  solid:
    - { type: implicit, name: sill, function: "y - 0.1 * exp(-x^2 / 0.125)" }
physics:
  model: incompressible
  viscosity: 1e-6
  gravity: [0, -9.81]
initial:
  density: "x < 0 ? 1000 : 1030"
boundaries:
  ymax: { type: slip }
refinement:
  levels: 2
  where:
    - { jump: density, above: 0.05 }
numerics: { tolerance: 1e-4 }
time: { end: 6 }
monitors:
  - { name: front, type: min, of: "density > 1015 ? x : 0" }
output: { every: 0.25, fields: [vorticity], precision: single }
