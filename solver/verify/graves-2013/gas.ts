/** The paper's argon, whose properties are constant. Each problem changes some of them. */
export const ARGON = { gamma: '5/3', cv: 300, viscosity: 2.1e-5, conductivity: 1.7e-2 };
