kerf: 1
title: Vortex shedding
description: >-
  Water passes a rod at a Reynolds number of 100, and dye from its surface marks the street of
  vortices. The force across the stream swings once for each pair.
parameters:
  diameter: 10 mm
  stream: 10 mm/s
  reynolds: 100
domain:
  min: [-40 mm, -35 mm]
  max: [140 mm, 35 mm]
  cells: [144, 56]
geometry:
  solid:
    - { type: sphere, name: rod, center: [0, 0], radius: diameter / 2 }
physics:
  model: incompressible
  viscosity: stream * diameter / reynolds
  density: 1000
  scalars: { dye: { diffusivity: 2e-7 } }
initial:
  # A push across the wake starts the shedding early.
  velocity: [stream, "stream * exp(-(hypot(x - 1.3 * diameter, y) / (0.7 * diameter))^2)"]
boundaries:
  xmin: { type: inflow, velocity: [stream, 0] }
  xmax: { type: outflow }
  rod: { type: no-slip, dye: 1 }
  default: { type: slip }
refinement:
  levels: 1
  where:
    - region: { type: box, min: [-10 mm, -10 mm], max: [30 mm, 10 mm] }
numerics: { tolerance: 1e-4 }
time: { end: 25 }
monitors:
  - { name: load, type: force, on: rod }
output: { every: 1, fields: [vorticity], precision: single }
