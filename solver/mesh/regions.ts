import { type Box, cellIndex, intersectBoxes, shiftBox } from '../common/box.ts';
import { add, alongSide, scale, subtract, type Vector } from '../common/vector.ts';
import { DisjointSets } from '../geometry/coarsen/disjoint-sets.ts';
import { labelAt, type Labels, labelVolumes } from '../geometry/coarsen/labels.ts';
import { type CutCells, REGULAR } from '../geometry/cut-cells.ts';
import { sideLayer, wrapBox } from '../geometry/grid-boxes.ts';
import { type Communicator, exchangeValues, gatherAll, perRank } from '../parallel/communicator.ts';
import { BoxIndex } from './box-index.ts';
import type { Level } from './mesh.ts';
import { absorb, emptyRegion, forEachOpenFace, partsOfBox, type Region } from './region-parts.ts';
import { gatherInOrder } from '../parallel/together.ts';

export interface Regions {
  /** Largest first. */
  readonly regions: readonly Region[];
  /** The connected parts of this rank's boxes. */
  readonly labels: ReadonlyMap<number, Labels>;
  /** For every box, the region of each of its parts. */
  readonly regionOfPart: readonly (readonly number[])[];
}

/** A face from a part, numbered over all boxes, to a volume of some box. */
interface Crossing {
  readonly part: number;
  readonly box: number;
  readonly cell: number;
  readonly piece: number;
}

/** Where a box meets another across one of its high sides. */
interface Contact {
  readonly other: number;
  readonly side: number;
  /** The cells of the first box that touch the other. */
  readonly layer: Box;
  /** From each of those cells to its neighbour. */
  readonly step: Vector;
}

function* contactsOf({ grid, boxes }: Level, index: BoxIndex, box: Box): Generator<Contact> {
  for (let side = 1; side < 2 * grid.dimension; side += 2) {
    for (const beyond of wrapBox(grid, shiftBox(sideLayer(box, side), alongSide(side, 1)))) {
      const step = subtract(alongSide(side, 1), beyond.shift);
      for (const other of index.overlapping(beyond.box)) {
        const shared = intersectBoxes(boxes[other], beyond.box);
        if (shared) yield { other, side, layer: shiftBox(shared, scale(step, -1)), step };
      }
    }
  }
}

/** The parts of all boxes, numbered in order of box, and the faces that join them. */
class PartGraph {
  readonly parts: readonly (readonly Region[])[];
  readonly firstPart: number[] = [0];
  private readonly level: Level;
  private readonly labels: ReadonlyMap<number, Labels>;

  constructor(level: Level, labels: ReadonlyMap<number, Labels>, parts: Region[][]) {
    this.level = level;
    this.labels = labels;
    this.parts = parts;
    parts.forEach((ofBox, box) => this.firstPart.push(this.firstPart[box] + ofBox.length));
  }

  connect(communicator: Communicator): DisjointSets {
    const { level } = this;
    const index = new BoxIndex(level.boxes);
    const outgoing = perRank(communicator, (): Crossing[] => []);
    for (const [box, cut] of level.cuts) {
      for (const contact of contactsOf(level, index, cut.box)) {
        outgoing[level.owners[contact.other]].push(...this.crossings(box, cut, contact));
      }
    }
    const links = new Map<string, [number, number]>();
    for (const { part, box, cell, piece } of exchangeValues(communicator, outgoing).flat()) {
      const other = this.partAt(box, cell, piece);
      links.set(`${part} ${other}`, [part, other]);
    }
    const sets = new DisjointSets(this.firstPart[level.boxes.length]);
    for (const [a, b] of gatherAll(communicator, [...links.values()]).flat()) sets.join(a, b);
    return sets;
  }

  private partAt(box: number, cell: number, piece: number): number {
    const labels = this.labels.get(box);
    return this.firstPart[box] + (labels ? labelAt(labels, cell, piece) : 0);
  }

  /** Into a box that is all one part, one crossing from each part of this box is enough. */
  private crossings(box: number, cut: CutCells, contact: Contact): Crossing[] {
    const { other, step } = contact;
    const isOnePart = this.parts[other].length === 1;
    if (isOnePart && cut.kinds === REGULAR) {
      return [{ part: this.firstPart[box], box: other, cell: 0, piece: 0 }];
    }
    const crossings = new Map<number, Crossing>();
    const enough = isOnePart ? this.parts[box].length : Infinity;
    forEachOpenFace(cut, contact, (from, ownPiece, piece) => {
      if (crossings.size === enough) return;
      const part = this.partAt(box, cellIndex(cut.box, ...from), ownPiece);
      const cell = cellIndex(this.level.boxes[other], ...add(from, step));
      crossings.set(isOnePart ? part : crossings.size, { part, box: other, cell, piece });
    });
    return [...crossings.values()];
  }
}

/**
 * Finds the connected regions of a level. Coarse volumes are connected sums of fine ones, so the
 * regions of the base are those of the whole mesh.
 */
export function findRegions(level: Level, communicator: Communicator): Regions {
  const labels = new Map<number, Labels>();
  const ownParts = Array.from(level.cuts, ([box, cut]) => {
    const ofBox = labelVolumes(cut);
    labels.set(box, ofBox);
    return [box, partsOfBox(level.grid, cut, ofBox)] as const;
  });
  const graph = new PartGraph(level, labels, gatherInOrder(communicator, ownParts));
  const sets = graph.connect(communicator);
  const bySet = new Map<number, Region>();
  graph.parts.flat().forEach((part, number) => {
    const region = bySet.get(sets.find(number)) ?? emptyRegion();
    absorb(region, part);
    bySet.set(sets.find(number), region);
  });
  const bySize = [...bySet].sort(([, a], [, b]) => b.volume - a.volume);
  const regionOfSet = new Int32Array(graph.firstPart[level.boxes.length]);
  bySize.forEach(([set], region) => (regionOfSet[set] = region));
  const regionOfPart = graph.parts.map((ofBox, box) =>
    ofBox.map((_, part) => regionOfSet[sets.find(graph.firstPart[box] + part)]),
  );
  return { regions: bySize.map(([, region]) => region), labels, regionOfPart };
}
