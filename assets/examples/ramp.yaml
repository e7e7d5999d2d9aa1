kerf: 1
title: Shock on a ramp
description: >-
  A Mach 3 shock in air runs up a 30° ramp. It reflects as a Mach stem, with a slip line behind
  the triple point.
parameters:
  mach: 3
  angle: 30 deg
  # The air behind the shock, by the Rankine-Hugoniot relations.
  compression: 6 * mach^2 / (mach^2 + 5)
  shockedDensity: 1.2 * compression
  shockedPressure: 1 bar * (7 * mach^2 - 1) / 6
  shockedSpeed: mach * sqrt(1.4 * 1 bar / 1.2) * (1 - 1 / compression)
domain:
  min: [0, 0]
  max: [0.3, 0.2]
  cells: [480, 320]
geometry:
  solid:
    - { type: implicit, name: ramp, function: "y - (x - 5 cm) * tan(angle)" }
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  density: "x < 3 cm ? shockedDensity : 1.2"
  pressure: "x < 3 cm ? shockedPressure : 1 bar"
  velocity: ["x < 3 cm ? shockedSpeed : 0", 0]
boundaries:
  xmin: { type: inflow, density: shockedDensity, pressure: shockedPressure, velocity: [shockedSpeed, 0] }
  xmax: { type: outflow }
time: { end: 200 us }
monitors:
  - { name: load, type: force, on: ramp }
output: { every: 10 us, precision: single }
