kerf: 1
title: Permeability of a scan
description: >-
  A small fall of pressure drives water through a scan of sintered beads until the flow is steady.
  The monitor gives Darcy's permeability, in square metres.
parameters:
  side: 0.64 mm
  fall: 1 Pa
  viscosity: 1e-6
domain:
  min: [0, 0, 0]
  max: [side, side, side]
  cells: [32, 32, 32]
geometry:
  solid:
    - { type: image, name: beads, file: samples/beads.nrrd, threshold: 120 }
  keep: largest
physics:
  model: incompressible
  viscosity: viscosity
  density: 1000
boundaries:
  xmin: { type: outflow, pressure: fall }
  xmax: { type: outflow }
  beads: { type: no-slip }
  default: { type: slip }
numerics: { tolerance: 1e-5 }
time: { end: 80 ms, steady: 1 }
monitors:
  - { name: permeability, type: integral, of: u * 1000 * viscosity / (fall * side^2) }
  - { name: exit, type: flux, on: xmax }
output: { fields: [speed], precision: single }
