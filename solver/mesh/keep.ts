import { caseError } from '../case/source.ts';
import { type Box, cellAt, cellCount, cellIndex } from '../common/box.ts';
import { formatPoint, type Vector } from '../common/vector.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { labelAt, type Labels, labelVolumes } from '../geometry/coarsen/labels.ts';
import { type CellKind, COVERED, type CutCells, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { boxOfCell, neighbourCell } from '../geometry/grid-boxes.ts';
import { type ListedVolume, packVolumes } from '../geometry/pack-volumes.ts';
import { type ControlVolume, volumeAt, volumesIn } from '../geometry/volumes.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { BoxIndex } from './box-index.ts';
import type { MeshJob } from './job.ts';
import type { LevelGeometry } from './level-geometry.ts';
import { fillLevel } from './levels.ts';
import { isInDomain } from './locate.ts';
import type { Level, VolumeId } from './mesh.ts';
import type { Regions } from './regions.ts';

/** The one region that `geometry.keep` chooses, and the geometry without the others. */
export class KeptRegion {
  readonly region: number;
  private readonly communicator: Communicator;
  private readonly geometry: LevelGeometry;
  private readonly index: BoxIndex;
  private readonly regionOfPart: Regions['regionOfPart'];
  private readonly labels: ReadonlyMap<number, Labels>;

  constructor(job: MeshJob, geometry: LevelGeometry, base: Level, found: Regions) {
    this.communicator = job.communicator;
    this.geometry = geometry;
    this.index = new BoxIndex(base.boxes);
    this.regionOfPart = found.regionOfPart;
    const ofSeveralParts = [...found.labels].filter(([, labels]) => labels.ofCells);
    this.labels = new Map(gatherAll(job.communicator, ofSeveralParts).flat());
    const { keep } = job.setup.geometry;
    this.region = typeof keep === 'string' ? 0 : this.regionHolding(job, keep);
  }

  /** A volume's piece once the other regions are gone, or nothing if it goes with them. */
  pieceOf(level: number, { cell, piece }: VolumeId): number | undefined {
    if (!this.holds(level, { cell, piece })) return undefined;
    const earlier = Array.from({ length: piece }, (_, other) => ({ cell, piece: other }));
    return earlier.filter((volume) => this.holds(level, volume)).length;
  }

  /** The inverse of `pieceOf`. */
  originalOf(level: number, { cell, piece }: VolumeId): VolumeId {
    const source = this.geometry.sources[level];
    const count = volumesIn(source.cut(boxOfCell(cell)), 0, source.grid.dimension).length;
    const all = Array.from({ length: count }, (_, other) => ({ cell, piece: other }));
    return all.filter((volume) => this.holds(level, volume))[piece];
  }

  levelsOf(whole: readonly Level[]): Level[] {
    return whole.map((level, index) =>
      fillLevel(this.communicator, level, (_, box) => this.filter(index, level.cuts.get(box)!)),
    );
  }

  /** A level's geometry without the other regions. */
  sourceOf(level: number): CellSource {
    const whole = this.geometry.sources[level];
    const classify = (box: Box): CellKind => {
      const kind = whole.classify(box);
      return kind === REGULAR && !this.holds(level, { cell: box.low, piece: 0 }) ? COVERED : kind;
    };
    const cut = (box: Box): CutCells => this.filter(level, whole.cut(box));
    return { grid: whole.grid, monomials: whole.monomials, classify, cut };
  }

  private filter(level: number, cut: CutCells): CutCells {
    const { box, volumes } = cut;
    if (cut.kinds === REGULAR) {
      return this.holds(level, { cell: box.low, piece: 0 }) ? cut : packVolumes(box, COVERED, []);
    }
    const isKept = this.testFor(level, cut);
    const kinds = new Uint8Array(cellCount(box)).map((_, cell) =>
      kindAt(cut, cell) === REGULAR && isKept(cell, 0) ? REGULAR : COVERED,
    );
    const kept: ListedVolume[] = [];
    for (const [row, cell] of volumes.cell.subarray(0, volumes.count).entries()) {
      if (!isKept(cell, volumes.piece[row])) continue;
      const previous = kept.at(-1);
      const piece = previous?.cell === cell ? previous.piece + 1 : 0;
      kinds[cell] = kindAt(cut, cell);
      kept.push({ ...this.withKeptNeighbours(level, cut, row), cell, piece });
    }
    return packVolumes(box, kinds, kept, cut.moments?.degree);
  }

  /** Tells which volumes of a box are kept, by asking once for each of its connected parts. */
  private testFor(level: number, cut: CutCells): (cell: number, piece: number) => boolean {
    const labels = labelVolumes(cut);
    const isPartKept: boolean[] = [];
    return (cell, piece) => {
      const part = labelAt(labels, cell, piece);
      isPartKept[part] ??= this.holds(level, { cell: cellAt(cut.box, cell), piece });
      return isPartKept[part];
    };
  }

  private withKeptNeighbours(level: number, cut: CutCells, row: number): ControlVolume {
    const { grid } = this.geometry.sources[level];
    const volume = volumeAt(cut, row);
    const faces = volume.faces.map((face) => {
      if (face.neighbour <= 0) return face;
      const cell = neighbourCell(grid, cellAt(cut.box, cut.volumes.cell[row]), face.side);
      const neighbour = cell && this.pieceOf(level, { cell, piece: face.neighbour });
      return { ...face, neighbour: neighbour ?? face.neighbour };
    });
    return { ...volume, faces };
  }

  private holds(level: number, volume: VolumeId): boolean {
    return this.regionOf(this.geometry.lineage(level, volume)[0]) === this.region;
  }

  private regionOf({ cell, piece }: VolumeId): number | undefined {
    const box = this.index.holding(cell);
    if (box === undefined) return undefined;
    const labels = this.labels.get(box);
    const part = labels ? labelAt(labels, cellIndex(labels.box, ...cell), piece) : 0;
    return this.regionOfPart[box][part];
  }

  private regionHolding({ setup }: MeshJob, point: Vector): number {
    const [volume] = this.geometry.volumesHolding(point);
    const region = volume && this.regionOf(volume);
    if (region !== undefined) return region;
    const { grid } = this.geometry.sources[0];
    const where = isInDomain(grid, point) ? 'in the solid' : 'outside the domain';
    const cause = `${formatPoint(point, grid.dimension)} is ${where}. Give a point in the fluid.`;
    throw caseError(setup.source, ['geometry', 'keep'], cause);
  }
}
