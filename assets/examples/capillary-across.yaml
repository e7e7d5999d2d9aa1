kerf: 1
title: Capillary, across its axis
description: >-
  The cross-section of an argon-filled capillary at its fill tube, after a discharge has heated the
  core. Gas escapes up the tube, and the low-density core is no longer round. After Graves et al.
  2013, section 7.
parameters:
  bore: 200 um
  core: 100 um
domain: { min: [-0.125 mm, -0.125 mm], max: [0.125 mm, 0.475 mm], cells: [120, 288] }
geometry:
  fluid:
    - { type: sphere, name: capillary, center: [0, 0], radius: bore / 2 }
    - { type: cylinder, name: fill, from: [0, 0], to: [0, 0.85 mm], radius: 25 um }
physics: { model: compressible, gas: argon }
initial:
  density: 1.6
  temperature: "hypot(x, y) < core / 2 ? 6000 K : 300 K"
boundaries:
  ymax: { type: reservoir, pressure: 1 bar, temperature: 300 K }
time: { end: 600 ns }
monitors:
  - { name: axis, type: probe, at: [0, 0] }
  - { name: escape, type: flux, on: ymax }
output: { every: 20 ns }
