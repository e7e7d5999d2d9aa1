/** A small case that runs until it is stopped. */
export const ENDLESS_CASE = `# A disc in a box
kerf: 1
title: <b>Disc</b>
domain:
  min: [0, 0]      # the low corner
  max: [2, 1]
  cells: [64, 32]
geometry:
  solid:
    - { type: sphere, name: disc, center: [1, 0.5], radius: 0.25 }
physics: { model: compressible, gas: { gamma: 1.4 } }
initial: { density: 1, pressure: "x < 0.5 ? 2 : 1" }
time: { end: 1e9 }
`;
