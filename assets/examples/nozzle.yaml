kerf: 1
title: Starting nozzle
description: >-
  A diaphragm bursts at the throat of a planar Laval nozzle. The starting shock leaves the bell,
  and a supersonic jet forms behind it.
parameters:
  throat: 6 mm
domain:
  min: [-60 mm, -50 mm]
  max: [160 mm, 50 mm]
  cells: [528, 240]
geometry:
  solid:
    - type: implicit
      name: nozzle
      function: "max(throat * hypot(1, x / 16 mm) - abs(y), x - 40 mm)"
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  pressure: "x < 0 ? 20 bar : 1 bar"
  temperature: "x < 0 ? 900 : 300"
boundaries:
  xmax: { type: outflow }
  ymin: { type: outflow }
  ymax: { type: outflow }
time: { end: 350 us }
monitors:
  - { name: exit, type: probe, at: [40 mm, 0] }
output: { every: 10 us, precision: single }
