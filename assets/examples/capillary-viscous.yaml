kerf: 1
title: Viscous capillary in 3D
description: >-
  A discharge heats the core of an argon-filled capillary for 50 ns. Viscosity and conduction, which
  grow with the temperature, shape the channel, and the cold wall draws the heat out again.
parameters:
  bore: 200 um
  core: 100 um
domain:
  min: [-0.3 mm, -0.11 mm, -0.11 mm]
  max: [0.3 mm, 0.33 mm, 0.11 mm]
  cells: [72, 56, 28]
geometry:
  fluid:
    - { type: cylinder, name: capillary, from: [-1 mm, 0, 0], to: [1 mm, 0, 0], radius: bore / 2 }
    - { type: cylinder, name: fill, from: [0, 0, 0], to: [0, 0.85 mm, 0], radius: 25 um }
physics:
  model: compressible
  gas: argon
  heating: "6e13 * exp(-(2 * hypot(y, z) / core)^4) * (t < 50 ns ? 2 * sin(pi * t / 50 ns)^2 : 0)"
initial: { pressure: 1 bar, temperature: 300 K }
boundaries:
  default: { type: no-slip, temperature: 300 K }
  xmin: { type: slip }
  xmax: { type: slip }
  ymax: { type: reservoir, pressure: 1 bar, temperature: 300 K }
time: { end: 400 ns }
monitors:
  - { name: axis, type: probe, at: [0, 0, 0] }
  - { name: wall, type: flux, on: capillary }
output: { every: 20 ns }
