import type { Vector } from '../../../common/vector.ts';

// A cube's lattice has three nodes along each axis, x fastest: the corners of its children.

/** The node at each corner of the first child. */
const FIRST_NODES = [0, 1, 3, 4, 9, 10, 12, 13];

export const nodeOf = (child: number, corner: number): number =>
  FIRST_NODES[child] + FIRST_NODES[corner];

/** A copy of one of these is quicker to fill than an empty array. */
export const NO_SAMPLES = {
  2: Array.from({ length: 9 }, () => NaN),
  3: Array.from({ length: 27 }, () => NaN),
};

const bitsWhere = (flags: boolean[]): number =>
  flags.reduce((bits, flag, place) => bits | (Number(flag) << place), 0);

const STEPS = Array.from({ length: 27 }, (_, node): Vector => [
  node % 3,
  Math.floor(node / 3) % 3,
  Math.floor(node / 9),
]);

/** For each node, a bit for each axis on which it lies at the middle, and at the high end. */
const MIDDLES = STEPS.map((steps) => bitsWhere(steps.map((step) => step === 1)));
const HIGHS = STEPS.map((steps) => bitsWhere(steps.map((step) => step === 2)));

/** A neighbour across a face or an edge, with a bit for each node that lies on it. */
export interface Contact {
  readonly step: Vector;
  readonly nodes: number;
}

const CONTACTS_3D: Contact[] = STEPS.filter((_, node) => MIDDLES[node] % 7 !== 0).map((steps) => ({
  step: [steps[0] - 1, steps[1] - 1, steps[2] - 1],
  nodes: bitsWhere(
    STEPS.map((other) => steps.every((step, axis) => step === 1 || other[axis] === step)),
  ),
}));

export const CONTACTS: Record<2 | 3, readonly Contact[]> = {
  2: CONTACTS_3D.filter(({ step }) => step[2] === 0 && step[0] * step[1] === 0),
  3: CONTACTS_3D,
};

/**
 * A field's samples on the lattice, except at the corners and the pinned nodes. Each of those is
 * the middle of an edge of the cube's tetrahedra, and takes the mean of that edge's ends.
 */
export function pinnedLattice(
  samples: readonly number[],
  corners: readonly number[],
  apex: number,
  pinned: number,
) {
  return samples.map((sample, node) => {
    const middles = MIDDLES[node];
    if (middles !== 0 && ((pinned >> node) & 1) === 0) return sample;
    return (corners[HIGHS[node] | (apex & middles)] + corners[HIGHS[node] | (~apex & middles)]) / 2;
  });
}
