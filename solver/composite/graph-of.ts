import { adjacencyOf, type Graph, type Grounds } from '../linear/graph.ts';
import type { Composite } from './composite.ts';
import { footingOf, mainAxis } from './stencils/patch-stencils.ts';

/** Coarser grids take a wall to be at least this share of a cell from a fine volume's value. */
const LEAST_GROUND_DISTANCE = 0.25;

/** One ground for each own patch, and then one for each face that leads to a given node. */
function groundsOf(composite: Composite, distances: Float64Array): Grounds {
  const { patches, faces } = composite;
  const count = patches.count + faces.count - faces.linkCount;
  const doubles = (width = 1): Float64Array => new Float64Array(width * count);
  const [area, distance, reach, normal] = [doubles(), doubles(), doubles(), doubles(3)];
  const grounds = {
    count,
    node: new Int32Array(count),
    axis: new Uint8Array(count),
    area,
    distance,
    reach,
    normal,
  };
  for (let patch = 0; patch < patches.count; patch++) {
    const footing = footingOf(composite, patch);
    const least = footing.isFlat ? LEAST_GROUND_DISTANCE * footing.thickness : 0;
    grounds.node[patch] = footing.node;
    grounds.axis[patch] = mainAxis(footing.normal, footing.spacing);
    area[patch] = patches.areas[patch];
    distance[patch] = Math.max(footing.depth, least);
    reach[patch] = footing.reach;
    normal.set(footing.normal, 3 * patch);
  }
  for (let face = faces.linkCount, ground = patches.count; face < faces.count; face++, ground++) {
    grounds.node[ground] = Math.min(faces.low[face], faces.high[face]);
    grounds.axis[ground] = composite.axisOf(face);
    area[ground] = faces.areas[face];
    distance[ground] = reach[ground] = distances[face];
    normal[3 * ground + composite.axisOf(face)] = faces.low[face] < faces.high[face] ? 1 : -1;
  }
  return grounds;
}

/** A composite mesh as multigrid needs to know it. */
export function graphOf(composite: Composite, distances: Float64Array): Graph {
  const { nodes, faces, communicator, copies, extent, range } = composite;
  const count = faces.linkCount;
  const ends = { low: faces.low.subarray(0, count), high: faces.high.subarray(0, count) };
  return {
    communicator,
    count: nodes.count,
    total: nodes.unknowns,
    copies,
    grids: composite.grids.slice(range.first, range.last + 1),
    extent,
    gridOf: range.first === 0 ? nodes.levels : nodes.levels.map((level) => level - range.first),
    cells: nodes.cells,
    volumes: nodes.volumes,
    centroids: nodes.centroids,
    links: { count, ...ends, direction: faces.direction, distance: distances },
    adjacency: count === faces.count ? faces.adjacency : adjacencyOf(ends, nodes.unknowns),
    grounds: groundsOf(composite, distances),
  };
}
