kerf: 1
title: Filling a capillary
description: >-
  Hydrogen fills a capillary through two ring slots and vents into vacuum. The monitors give the
  plateau and the ramps of the number density that a laser meets. Sweep the inset to shape them.
parameters:
  bore: 300 um
  length: 6 mm
  inset: length / 6 # from an end to its tube
  tubeDiameter: 2 * bore / 3
  tubeLength: bore
  vacuumLength: 3 * bore
  vacuumRadius: 1.5 * bore
  supply: 100 mbar
  valve: "min(1, t / 2 us)" # the share of the supply that is on
  vacuum: 0.01 mbar
  ambient: 20 degC
  duration: 21 us
  cellsAcross: 12
  # The rest follow from those above.
  cell: bore / cellsAcross
  cellLength: length / 2 / floor(length / (3 * cell) + 0.999)
  halfSpan: length / 2 + cellLength * floor(vacuumLength / cellLength + 0.999)
  halfWidth: cell * floor(vacuumRadius / cell + 0.999)
  tubeEnd: bore / 2 + tubeLength
  reach: max(halfWidth, cell * floor(hypot(tubeEnd, tubeDiameter / 2) / cell + 1.2))
domain:
  min: [0, 0]
  max: [halfSpan, reach]
  cells: [halfSpan / cellLength, reach / cell]
  axisymmetric: true
geometry:
  fluid:
    - { type: cylinder, name: capillary, from: [-length / 2 - cell, 0], to: [length / 2 + cell, 0], radius: bore / 2 }
    - type: intersection
      name: tube
      of:
        - { type: cylinder, from: [length / 2 - inset, 0], to: [length / 2 - inset, 2 * tubeEnd], radius: tubeDiameter / 2 }
        - { type: halfspace, name: inlet, point: [length / 2 - inset, tubeEnd], normal: [0, 1] }
    - { type: halfspace, name: face, point: [length / 2, 0], normal: [-1, 0] }
physics:
  model: compressible
  gas: hydrogen
  passageWidth: bore
initial: { pressure: vacuum, temperature: ambient }
boundaries:
  inlet: { type: reservoir, pressure: vacuum + valve * (supply - vacuum), temperature: ambient }
  xmin: { type: symmetry }
  xmax: { type: reservoir, pressure: vacuum, temperature: ambient }
  ymax: { type: reservoir, pressure: vacuum, temperature: ambient }
  default: { type: no-slip, temperature: ambient }
time: { end: duration }
numerics: { tolerance: 1e-4 } # the thin gas makes a tighter one slow
monitors:
  - { name: axis, type: profile, from: [-halfSpan, 0], to: [halfSpan, 0], points: 2 * halfSpan / cellLength + 1 }
  - { name: core, type: core, at: [0, 0], radius: bore / 4 }
  - { name: across, type: line, from: [0, 0], to: [0, bore / 2], points: 41 }
  - { name: inlet, type: flux, on: inlet }
output: { every: duration / 30, fields: [numberDensity] }
