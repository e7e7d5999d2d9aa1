kerf: 1
title: Current in a notched busbar
description: >-
  One millivolt drives current along a copper bar, round a bolt hole and past a saw cut that is thinner
  than a base cell. The mesh refines itself where the potential bends. Phi is the potential in volts,
  and the monitor gives amperes for each metre of thickness.
parameters:
  conductivity: 5.8e7
domain:
  min: [0, 0]
  max: [120 mm, 40 mm]
  cells: [96, 32]
geometry:
  solid:
    - { type: sphere, name: hole, center: [38 mm, 17 mm], radius: 9 mm }
    - { type: cylinder, name: cut, from: [74 mm, 42 mm], to: [82 mm, 14 mm], radius: 0.2 mm }
physics:
  model: poisson
  coefficient: conductivity
boundaries:
  xmin: { type: dirichlet, value: 0.001 }
  xmax: { type: dirichlet, value: 0 }
refinement:
  levels: 3
  where:
    - { richardson: 1e-4 }
monitors:
  - { name: current, type: flux, on: xmax }
