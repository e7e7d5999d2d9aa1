kerf: 1
title: Pin-fin heat sink
description: >-
  A chip puts 20 W into the middle of an aluminium heat sink, which warms up while a fan cools its pins.
  The metal is the "fluid" here, and the air is a Robin condition.
parameters:
  conductivity: 200
  heatCapacity: 2.4e6 # J/(m³ K)
  transfer: 80 # W/(m² K)
  air: 300 K
  chip: 10 mm
  pitch: 10 mm
  # The distances to the nearest pin's axis, along x and y.
  dx: x - pitch * (floor(x / pitch) + 0.5)
  dy: y - pitch * (floor(y / pitch) + 0.5)
domain:
  min: [-20 mm, -20 mm, 0]
  max: [20 mm, 20 mm, 30 mm]
  cells: [64, 64, 48]
geometry:
  fluid:
    - type: union
      name: fins
      of:
        - { type: box, min: [-1, -1, -1], max: [1, 1, 4 mm] }
        - { type: implicit, function: "max(hypot(dx, dy) - 2.4 mm, z - 28 mm)" }
physics:
  model: heat
  diffusivity: conductivity / heatCapacity
initial: { temperature: air }
boundaries:
  fins: { type: robin, a: transfer, b: conductivity, value: transfer * air }
  zmin: { type: neumann, value: "max(abs(x), abs(y)) < chip / 2 ? 20 / chip^2 / conductivity : 0" }
time: { end: 3 min }
monitors:
  - { name: chip, type: probe, at: [0, 0, 0] }
  - { name: tip, type: probe, at: [15 mm, 15 mm, 27 mm] }
output: { every: 15 s, precision: single }
