import type { FluxRows } from '../linear/operator/row-assembler.ts';
import { rowsByTarget, type SparseRows, SparseRowsBuilder } from '../linear/sparse-rows.ts';
import type { Discretisation } from './discretisation.ts';

/** Moves rows to the graph's grounds and links. */
export function fluxRowsOf(
  { composite, falls, graph }: Discretisation,
  slopes: SparseRows,
): FluxRows {
  const { faces, patches } = composite;
  const [links, grounds] = [new SparseRowsBuilder(), new SparseRowsBuilder()];
  slopes.targets.forEach((patch, row) =>
    grounds.addRow(patch, slopes, row, -graph.grounds.distance[patch]),
  );
  const fallRows = faces.count > faces.linkCount ? rowsByTarget(falls, faces.count) : undefined;
  for (let face = faces.linkCount; fallRows && face < faces.count; face++) {
    const ground = patches.count + face - faces.linkCount;
    const sign = faces.low[face] < faces.high[face] ? 1 : -1;
    if (fallRows[face] >= 0) grounds.addRow(ground, falls, fallRows[face], sign);
  }
  falls.targets.forEach((face, row) => face < faces.linkCount && links.addRow(face, falls, row, 1));
  return { links: links.build(), grounds: grounds.build() };
}

/** For each own face whose flux depends on given values, the fall that those values make. */
export function givenFalls({ composite, falls }: Discretisation): SparseRows {
  const { faces, nodes } = composite;
  const rows = new SparseRowsBuilder();
  const hasRow = new Set<number>();
  falls.targets.forEach((face, row) => {
    if (face >= faces.linkCount) hasRow.add(face);
    rows.addColumnsFrom(nodes.unknowns, face, falls, row);
  });
  for (let face = faces.linkCount; face < faces.count; face++) {
    if (hasRow.has(face)) continue;
    rows.begin(face);
    rows.push(
      Math.max(faces.low[face], faces.high[face]),
      faces.low[face] < faces.high[face] ? -1 : 1,
    );
  }
  return rows.build();
}

/** For each patch whose slope depends on given values, the part of it that they make. */
export function givenSlopes({ composite }: Discretisation, slopes: SparseRows): SparseRows {
  const rows = new SparseRowsBuilder();
  slopes.targets.forEach((patch, row) =>
    rows.addColumnsFrom(composite.nodes.unknowns, patch, slopes, row),
  );
  return rows.build();
}
