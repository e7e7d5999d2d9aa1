kerf: 1
title: Hot tool in a swaying path
description: >-
  A round tool at 600 K sways through a block of steel at 300 K, and leaves a warm wake that spreads.
  The fine mesh travels with the tool.
parameters:
  feed: 5 mm/s
domain:
  min: [0, -20 mm]
  max: [100 mm, 20 mm]
  cells: [120, 48]
geometry:
  solid:
    - type: sphere
      name: tool
      center: [12 mm, 0]
      radius: 5 mm
      translate: [feed * t, 8 mm * sin(2 * pi * t / 10 s)]
physics:
  model: heat
  diffusivity: 4 mm^2/s
initial: { temperature: 300 K }
boundaries:
  tool: { type: dirichlet, value: 600 K }
refinement:
  levels: 1
  where:
    - { walls: all }
time: { end: 14 s }
monitors:
  - { name: gauge, type: probe, at: [50 mm, 12 mm] }
  - { name: tool, type: flux, on: tool }
output: { every: 0.5 s, precision: single }
