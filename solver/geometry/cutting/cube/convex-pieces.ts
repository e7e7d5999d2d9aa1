import { scale } from '../../../common/vector.ts';
import type { Field } from '../../shapes/field.ts';
import { narrow, primitivesOf, type Region } from '../../shapes/region.ts';
import type { Block, Window } from '../block.ts';
import { type Facet, nextPlane, splitFacets } from './facets.ts';
import { isInMesh, nameWall } from '../naming.ts';
import type { Cube } from '../octree/octree.ts';
import { Part } from '../part.ts';
import { Piece } from './piece.ts';
import { ACROSS, BEHIND, heightAt, isWide, measure, type Plane } from '../polygon.ts';
import { diagonalPlanes, tetrahedronAt, zeroPlane } from './tetrahedra.ts';

/** A piece whose content is still to be found. */
interface Task {
  readonly piece: Piece;
  readonly region: Region;
  readonly facets: readonly Facet[];
  /** How many of the planes between the tetrahedra the piece has been split by. */
  readonly stage: number;
}

/** Splits a cube by the planes of its walls until each convex piece is all fluid or all solid. */
class Partition {
  readonly fluidPieces: Piece[] = [];
  private readonly cube: Cube;
  private readonly tolerance: number;
  private readonly hasOneMesh: boolean;
  private readonly tasks: Task[] = [];
  private diagonals: Plane[] | undefined;

  constructor(cube: Cube, region: Region, facets: readonly Facet[]) {
    this.cube = cube;
    this.tolerance = cube.tree.setting.tolerance;
    this.hasOneMesh = primitivesOf(region).filter(({ kind }) => kind === 'mesh').length === 1;
    const whole = {
      piece: Piece.filling(cube.extent),
      region,
      facets,
      stage: 0,
    };
    for (let task: Task | undefined = whole; task; task = this.tasks.pop()) this.advance(task);
  }

  /** Takes planes first, then curved fields, then triangles, since each may hide the later ones. */
  private advance(task: Task): void {
    const { piece, region, stage } = task;
    if (region === false) return;
    if (region === true) return void this.fluidPieces.push(piece);
    const primitives = primitivesOf(region);
    const fields = primitives.filter((primitive) => primitive.kind === 'field');
    const next = fields.find(({ field }) => field.isLinear) ?? fields.at(0);
    if (next && !next.field.isLinear && stage < 3) {
      this.diagonals ??= diagonalPlanes(this.cube.extent, this.cube.apex);
      return this.split({ ...task, stage: stage + 1 }, this.diagonals[stage]);
    }
    if (next) return this.splitByField(task, next.field);
    // The facets of a mesh that no longer matters here would only make needless pieces.
    const matters = ({ mesh }: Facet): boolean =>
      primitives.some((other) => other.kind === 'mesh' && other.mesh === mesh);
    const facets = this.hasOneMesh ? task.facets : task.facets.filter(matters);
    if (facets.length > 0)
      return this.split({ piece, region, facets, stage }, nextPlane(facets, this.tolerance));
    const point = piece.innerPoint();
    const isFluid = narrow(
      region,
      (primitive) => primitive.kind === 'mesh' && isInMesh(primitive, this.cube, point),
    );
    if (isFluid) this.fluidPieces.push(piece);
  }

  private splitByField(task: Task, field: Field): void {
    const { cube } = this;
    const tetrahedron = tetrahedronAt(cube.extent, cube.apex, task.piece.innerPoint());
    const plane = zeroPlane(tetrahedron, cube.cornerValues(field));
    const regionWhere = (isNegative: boolean): Region =>
      narrow(task.region, (primitive) =>
        primitive.kind === 'field' && primitive.field === field
          ? isNegative !== primitive.isOutside
          : primitive,
      );
    if (typeof plane === 'boolean') this.tasks.push({ ...task, region: regionWhere(plane) });
    else this.split(task, plane, regionWhere);
  }

  private split(task: Task, plane: Plane, regionWhere?: (isBehind: boolean) => Region): void {
    const { piece, stage } = task;
    const sides = piece.sidesOf(plane, this.tolerance);
    const add = (half: Piece, isBehind: boolean, facets: readonly Facet[]): void => {
      this.tasks.push({
        piece: half,
        region: regionWhere?.(isBehind) ?? task.region,
        facets,
        stage,
      });
    };
    const cutsWedge = task.facets.length > 0 && piece.isGrazedBy(plane, this.tolerance);
    const halves = splitFacets(task.facets, plane, this.tolerance, cutsWedge);
    if (sides === ACROSS) {
      add(piece.split(plane), false, halves[1]);
      add(piece, true, halves[0]);
    } else {
      const isBehind = sides === 0 ? heightAt(plane, piece.innerPoint(), 0) < 0 : sides === BEHIND;
      add(piece, isBehind, halves[isBehind ? 0 : 1]);
    }
  }
}

/** The fluid of a cube with any number of walls, whose edges and corners stay sharp. */
export function convexPieces(cube: Cube, region: Region, facets: readonly Facet[] = []): Block {
  const { setting } = cube.tree;
  const { fluidPieces } = new Partition(cube, region, facets);
  const parts = fluidPieces.map((piece) => {
    piece.part = new Part();
    piece.addVolumeTo(piece.part);
    return piece.part;
  });
  const windows: Window[][] = [[], [], [], [], [], []];
  const name = nameWall(cube);
  fluidPieces.forEach((piece, index) => {
    const part = parts[index];
    for (const { polygon, normal, behind, inFront } of piece.portals) {
      const other = behind === piece ? inFront : behind;
      if (typeof other === 'number') windows[other].push({ part, polygon });
      else if (!other.part) {
        const outward = behind === piece ? normal : scale(normal, -1);
        for (const wall of name(polygon, outward)) part.whole.addWall(wall, setting);
      } else if (other.part.whole !== part.whole) {
        if (isWide(polygon, measure(polygon, normal).area, setting.tolerance))
          other.part.merge(part);
      }
    }
  });
  return { parts: parts.filter((part) => part.whole === part), windows };
}
