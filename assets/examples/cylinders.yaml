kerf: 1
title: Blast among cylinders
description: >-
  A pocket of air at 30 bar bursts in a closed chamber. The blast wave scatters off a lattice of
  posts, all made by one implicit function.
parameters:
  pitch: 25 cm
  radius: 5 cm
  # The distances to the nearest post's centre, along x and y.
  dx: x - pitch * floor(x / pitch + 0.5)
  dy: y - pitch * floor(y / pitch + 0.5)
domain:
  min: [-0.625, -0.375]
  max: [0.625, 0.375]
  cells: [500, 300]
geometry:
  solid:
    - { type: implicit, name: posts, function: "max(hypot(dx, dy) - radius, -x - pitch / 2)" }
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  pressure: "hypot(x + 0.35, y) < 10 cm ? 30 bar : 1 bar"
  density: "hypot(x + 0.35, y) < 10 cm ? 6 : 1.2"
time: { end: 1.2 ms }
monitors:
  - { name: gauge, type: probe, at: [0.125, 0] }
  - { name: load, type: force, on: posts }
output: { every: 50 us, precision: single }
