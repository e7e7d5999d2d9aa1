kerf: 1
title: Stratified flow past a sill
description: >-
  A tidal current carries a light surface layer over a sill in a fjord. It plunges down the lee side
  and sends internal waves downstream.
parameters:
  current: 0.2 m/s
domain:
  min: [0, -256]
  max: [3072, 0]
  cells: [224, 56]
geometry:
  solid:
    - { type: implicit, name: sill, function: "y + 256 - 196 * exp(-(x - 1024)^2 / 2e5)" }
physics:
  model: incompressible
  viscosity: 1e-6
  gravity: [0, -9.81]
initial:
  density: 1001 - exp(0.0673 * y)
  velocity: [current, 0]
boundaries:
  xmin: { type: inflow, velocity: [current, 0] }
  xmax: { type: outflow }
  default: { type: slip }
numerics: { tolerance: 1e-4 }
time: { end: 1 h }
monitors:
  - { name: lee, type: probe, at: [1500, -40] }
output: { every: 3 min, fields: [vorticity], precision: single }
