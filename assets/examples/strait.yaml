kerf: 1
title: Tide over a sill
description: A stratified flood squeezes past a headland and over a sill, and leaves eddies and internal waves behind.
parameters:
  current: 0.2 m/s # at the west end
domain:
  min: [0, 0, -30.6]
  max: [6000, 3000, 0]
  cells: [64, 32, 10]
geometry:
  solid:
    - { type: terrain, name: bed, file: samples/strait.asc }
physics:
  model: incompressible
  viscosity: 1e-6
  seawater: { equation: unesco }
  latitude: 50
  eddyViscosity: { horizontal: 0.6, vertical: 5e-3 }
  eddyDiffusivity: { vertical: 1e-4 }
  scalars:
    temperature: {}
initial:
  temperature: 14 degC + 4 * tanh((z + 12) / 6)
boundaries:
  xmin:
    type: inflow
    tide: [{ constituent: M2, velocity: [current, 0, 0], phase: 90 }]
    sponge: { width: 400, time: 400 }
  xmax:
    type: outflow
    sponge: { width: 400, time: 400 }
  bed: { type: slip, drag: 0.0025 }
  default: { type: slip }
time: { end: 6 h }
numerics: { tolerance: 1e-5 }
monitors:
  - { name: lee, type: mooring, at: [3700, 1400] }
  - { name: sill, type: transect, from: [3000, 0], to: [3000, 3000] }
  - { name: along, type: transect, from: [0, 1400], to: [6000, 1400] }
  - { name: currents, type: depth-average }
output: { every: 15 min, precision: single }
