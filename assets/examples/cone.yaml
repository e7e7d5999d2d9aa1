kerf: 1
title: Supersonic cone
description: >-
  A cone flies through air at Mach 1.6. A conical shock stands on its tip, and the wake closes behind
  its base with a second one. After Pember et al. 1995, section 4.3.
parameters:
  mach: 1.597
  halfAngle: 9.5 deg
  baseRadius: 6.86 mm
  flightSpeed: mach * sqrt(1.4 * 1 bar / 1.2)
domain:
  min: [-8 mm, 0]
  max: [96 mm, 48 mm]
  cells: [130, 60]
  axisymmetric: true
geometry:
  solid:
    - type: cone
      name: cone
      from: [0, 0]
      to: [baseRadius / tan(halfAngle), 0]
      radii: [0, baseRadius]
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial: { density: 1.2, pressure: 1 bar, velocity: [flightSpeed, 0] }
boundaries:
  xmin: { type: inflow, density: 1.2, pressure: 1 bar, velocity: [flightSpeed, 0] }
  xmax: { type: outflow }
  ymax: { type: outflow }
refinement:
  levels: 1
  ratio: 4
  where:
    - { walls: all }
    - { jump: density, above: 0.01 }
time: { end: 400 us }
monitors:
  - { name: drag, type: force, on: cone }
  - { name: surface, type: probe, at: [25 mm, 25 mm * tan(halfAngle)] }
output: { every: 20 us, precision: single }
