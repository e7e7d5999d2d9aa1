kerf: 1
title: Double Mach reflection
description: >-
  A Mach 10 shock meets a 30° ramp. Two levels of refinement follow the shocks and the slip line,
  which curls into a jet along the wall. After Pember et al. 1995, section 4.2.
parameters:
  angle: 30 deg
  foot: 0.3
domain:
  min: [0, 0]
  max: [3, 2.5]
  cells: [120, 100]
geometry:
  solid:
    - { type: implicit, name: ramp, function: "y - (x - foot) * tan(angle)" }
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  density: "x < foot ? 8 : 1.4"
  pressure: "x < foot ? 116.5 : 1"
  velocity: ["x < foot ? 8.25 : 0", 0]
boundaries:
  xmin: { type: inflow, density: 8, pressure: 116.5, velocity: [8.25, 0] }
  xmax: { type: outflow }
refinement:
  levels: 2
  ratio: [4, 2]
  where:
    - { jump: density, above: 0.015 }
time: { end: 0.21 }
monitors:
  - { name: load, type: force, on: ramp }
output: { every: 0.01, precision: single }
