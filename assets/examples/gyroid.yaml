kerf: 1
title: Shock through a gyroid
description: >-
  A shock tube fires into a porous gyroid plug, which reflects part of the wave and lets the rest
  through its winding channels.
parameters:
  period: 20 mm
  k: 2 * pi / period
domain:
  min: [-50 mm, -20 mm, -10 mm]
  max: [50 mm, 20 mm, 10 mm]
  cells: [160, 64, 32]
  periodic: [y, z]
geometry:
  solid:
    - type: intersection
      name: plug
      of:
        - type: implicit
          name: gyroid
          function: "sin(k*x) * cos(k*y) + sin(k*y) * cos(k*z) + sin(k*z) * cos(k*x) + 0.4"
        - { type: box, name: slab, min: [-15 mm, -1, -1], max: [15 mm, 1, 1] }
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  pressure: "x < -25 mm ? 10 bar : 1 bar"
  temperature: 300
boundaries:
  xmin: { type: outflow }
  xmax: { type: outflow }
time: { end: 140 us }
monitors:
  - { name: behind, type: probe, at: [30 mm, 0, 0] }
  - { name: load, type: force, on: plug }
output: { every: 10 us, precision: single }
