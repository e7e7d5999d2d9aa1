import type { ValueArray } from '../../../kernel/heap.ts';
import type { FlowParts } from '../parts.ts';

/** More of the term would make a chequerboard of pressure grow. It is for square cells. */
const MOST_SHARE = 0.5;
/** Below this ν dt / h² on square cells, the term is not worth its cost. */
const LEAST_DIFFUSION_NUMBER = 0.75;

/** Where viscosity does not hold back what the term would push: at outflows, slip walls and gaps. */
function looseNodesOf({ composite, boundaries }: FlowParts): number[] {
  const { nodes, patches, faces } = composite;
  const loose = new Set<number>();
  for (let patch = 0; patch < patches.count; patch++) {
    const { type } = boundaries.conditionOf(patches.boundaries[patch]);
    if (type === 'slip' || type === 'outflow') loose.add(patches.nodes[patch]);
  }
  for (let face = 0; face < faces.count; face++)
    if (composite.isNarrowFace(face)) loose.add(faces.low[face]).add(faces.high[face]);
  return [...loose].filter((node) => node < nodes.count);
}

/**
 * The term -μ div u* of the rotational form of the pressure update (Timmermans, Minev and van de Vosse
 * 1996). In a long step viscosity damps the divergence that the projection would have turned into
 * pressure, and this gives it back. Methods are collective.
 */
export class ViscousPressure {
  private readonly parts: FlowParts;
  private readonly drive: ValueArray;
  /** It falls as the cells get flatter. */
  private readonly share: number;
  private looseNodes?: number[];
  private work?: ValueArray;

  /** `drive` is that on the faces. */
  constructor(parts: FlowParts, drive: ValueArray) {
    const spacing = parts.composite.finestSpacing;
    const flatness = spacing.reduce((sum, side) => sum + (Math.max(...spacing) / side) ** 2, 0);
    this.parts = parts;
    this.drive = drive;
    this.share = (MOST_SHARE * spacing.length) / flatness;
  }

  /** Comes before the drive is renewed. If the term counts, gives what to call after that. */
  watch(dt: number): (() => void) | undefined {
    const { composite, flowCase, discretisation } = this.parts;
    const spread = this.share * flowCase.setup.physics.viscosity * dt;

    const finest = Math.min(...composite.finestSpacing);
    if (spread < MOST_SHARE * LEAST_DIFFUSION_NUMBER * finest ** 2) return;
    const divergence = (this.work ??= composite.nodeValues());
    discretisation.outflow.apply(this.drive, divergence, -1);
    return () => {
      discretisation.outflow.addTo(this.drive, divergence);
      this.addToPressure(divergence, spread);
    };
  }

  /** The change in the drive has undone the divergence of u*. */
  private addToPressure(divergence: ValueArray, spread: number): void {
    const { composite, discretisation, state, history } = this.parts;
    const { vectors, weights } = discretisation;
    const [leastDensity] = history.ranges.density;
    this.looseNodes ??= looseNodesOf(this.parts);
    for (const node of this.looseNodes) divergence.entries[node] = 0;
    vectors.multiply(divergence, divergence, weights);
    vectors.combine(state.pressure, [1, state.pressure], [leastDensity * spread, divergence]);
    composite.halo.fill(state.pressure);
  }
}
