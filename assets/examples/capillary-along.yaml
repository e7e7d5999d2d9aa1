kerf: 1
title: Capillary, along its axis
description: >-
  The lengthwise section of an argon-filled capillary and its fill tube, after a discharge has heated
  the core. The channel bends towards the tube. After Graves et al. 2013, section 7.
parameters:
  bore: 200 um
  core: 100 um
domain: { min: [-0.6 mm, -0.125 mm], max: [0.6 mm, 0.475 mm], cells: [384, 192] }
geometry:
  fluid:
    - { type: box, name: capillary, min: [-1 mm, -bore / 2], max: [1 mm, bore / 2] }
    - { type: cylinder, name: fill, from: [0, 0], to: [0, 0.85 mm], radius: 25 um }
physics: { model: compressible, gas: argon }
initial:
  density: 1.6
  temperature: "abs(y) < core / 2 ? 6000 K : 300 K"
boundaries:
  ymax: { type: reservoir, pressure: 1 bar, temperature: 300 K }
time: { end: 600 ns }
monitors:
  - { name: axis, type: probe, at: [0, 0] }
  - { name: channel, type: line, from: [-0.6 mm, 0], to: [0.6 mm, 0] }
output: { every: 20 ns }
