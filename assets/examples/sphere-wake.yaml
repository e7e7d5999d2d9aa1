kerf: 1
title: Wake of a sphere
description: >-
  Water passes a sphere at a Reynolds number of 100. A ring vortex grows behind it until the flow is
  steady, with a drag coefficient of about 1.1.
parameters:
  diameter: 10 mm
  stream: 10 mm/s
  reynolds: 100
domain:
  min: [-30 mm, 0]
  max: [70 mm, 35 mm]
  cells: [60, 21]
  axisymmetric: true
geometry:
  solid:
    - { type: sphere, name: ball, center: [0, 0], radius: diameter / 2 }
physics:
  model: incompressible
  viscosity: stream * diameter / reynolds
  density: 1000
initial: { velocity: [stream, 0] }
boundaries:
  xmin: { type: inflow, velocity: [stream, 0] }
  xmax: { type: outflow }
  ymax: { type: slip }
refinement:
  levels: 2
  where:
    - { region: { type: box, min: [-12 mm, 0], max: [35 mm, 12 mm] }, levels: 1 }
    - region: { type: box, min: [-8 mm, 0], max: [16 mm, 8 mm] }
numerics: { tolerance: 1e-5 }
time: { end: 40, steady: 2e-3 }
monitors:
  - { name: drag, type: force, on: ball }
  - { name: axis, type: line, from: [5 mm, 0], to: [40 mm, 0] }
output: { every: 1, fields: [speed, vorticity], precision: single }
