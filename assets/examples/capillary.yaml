kerf: 1
title: Capillary with a fill tube
description: >-
  A discharge has heated the core of an argon-filled capillary. The core expands into the
  low-density channel that guides the laser, and the fill tube distorts it. After Graves et al.
  2013, section 7, without viscosity.
parameters:
  bore: 200 um
  core: 100 um
domain:
  min: [-0.6 mm, -0.125 mm, -0.125 mm]
  max: [0.6 mm, 0.475 mm, 0.125 mm]
  cells: [192, 96, 40]
geometry:
  fluid:
    - { type: implicit, name: capillary, function: "hypot(y, z) - bore / 2" }
    - { type: cylinder, name: fill, from: [0, 0, 0], to: [0, 0.85 mm, 0], radius: 25 um }
physics:
  model: compressible
  gas: { gamma: 5/3, cv: 300 }
initial:
  density: 1
  pressure: "hypot(y, z) < core / 2 ? 20 : 1"
time: { end: 50 us }
monitors:
  - { name: axis, type: probe, at: [0, 0, 0] }
output: { every: 5 us }
