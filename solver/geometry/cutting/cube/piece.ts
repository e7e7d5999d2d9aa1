import type { Vector } from '../../../common/vector.ts';
import { type Extent, SIDE_NORMALS, sidePolygon } from '../block.ts';
import type { Part } from '../part.ts';
import {
  ACROSS,
  areParallel,
  touches,
  BEHIND,
  convexHull,
  heightAt,
  IN_FRONT,
  measure,
  type Plane,
  type Polygon,
  sidesOf,
  splitPolygon,
} from '../polygon.ts';

/** A polygon between two pieces, or between a piece and a side of the cube, given by its number. */
export interface Portal {
  polygon: Polygon;
  /** From `behind` to `inFront`. */
  readonly normal: Vector;
  behind: Piece;
  inFront: Piece | number;
}

/** Far below the tolerance, so that pieces fit to round-off however they are split. */
const ROUND_OFF = 4e-15;

/** A convex piece of a cube, which shares each of its faces with the piece beyond. */
export class Piece {
  portals: Portal[] = [];
  /** Set once the piece is known to be fluid. */
  part: Part | undefined = undefined;

  static filling(extent: Extent): Piece {
    const piece = new Piece();
    piece.portals = SIDE_NORMALS.map((normal, side) => ({
      polygon: sidePolygon(extent, side),
      normal,
      behind: piece,
      inFront: side,
    }));
    return piece;
  }

  /** The sides of the plane that the piece reaches by more than the tolerance. */
  sidesOf(plane: Plane, tolerance: number): number {
    let sides = 0;
    for (const { polygon } of this.portals) {
      sides |= sidesOf(polygon, plane, tolerance);
      if (sides === ACROSS) break;
    }
    return sides;
  }

  /** Whether the plane meets a face at so small an angle that they enclose a very thin wedge. */
  isGrazedBy(plane: Plane, tolerance: number): boolean {
    for (const { normal, polygon } of this.portals) {
      if (areParallel(normal, plane.normal) && touches(polygon, plane, tolerance)) return true;
    }
    return false;
  }

  /** Keeps what lies behind a plane that crosses the piece, and returns what lies in front. */
  split(plane: Plane): Piece {
    const front = new Piece();
    const portals = this.portals;
    const rim: number[] = [];
    this.portals = [];
    for (const portal of portals) {
      const sides = sidesOf(portal.polygon, plane, ROUND_OFF) || this.sideFaced(portal, plane);
      if (sides === ACROSS) {
        const halves = splitPolygon(portal.polygon, plane, ROUND_OFF);
        portal.polygon = halves[0];
        const { normal, behind, inFront } = portal;
        const half = { polygon: halves[1], normal, behind, inFront };
        const other = behind === this ? inFront : behind;
        if (typeof other !== 'number') other.portals.push(half);
        front.takeOver(half, this);
      }
      if (sides === IN_FRONT) front.takeOver(portal, this);
      else this.portals.push(portal);
      if (sides !== IN_FRONT) addPointsIn(plane, portal.polygon, rim);
    }
    const polygon = convexHull(rim, plane.normal);
    if (polygon.length >= 9) {
      const portal = { polygon, normal: plane.normal, behind: this, inFront: front };
      this.portals.push(portal);
      front.portals.push(portal);
    }
    return front;
  }

  /** A point well inside. Uneven weights keep it off the planes that a drawing favours. */
  innerPoint(): Vector {
    let [x, y, z, total, weight] = [0, 0, 0, 0, 1];
    for (const { polygon } of this.portals) {
      for (let at = 0; at < polygon.length; at += 3) {
        weight += weight < 1.382 ? 0.618034 : -0.381966;
        x += weight * polygon[at];
        y += weight * polygon[at + 1];
        z += weight * polygon[at + 2];
        total += weight;
      }
    }
    return [x / total, y / total, z / total];
  }

  /** Sums the pyramids from a point inside to each face. */
  addVolumeTo(part: Part): void {
    const [x, y, z] = this.innerPoint();
    for (const { polygon, normal } of this.portals) {
      const { area, centroid } = measure(polygon, normal);
      const dx = centroid[0] - x;
      const dy = centroid[1] - y;
      const dz = centroid[2] - z;
      const height = Math.abs(normal[0] * dx + normal[1] * dy + normal[2] * dz);
      part.addVolume((area * height) / 3, x + 0.75 * dx, y + 0.75 * dy, z + 0.75 * dz);
    }
  }

  /** A face that lies in the plane goes to the side that it faces. */
  private sideFaced({ normal, behind }: Portal, plane: Plane): number {
    const isAligned = heightAt(plane, normal, 0) + plane.offset > 0;
    return isAligned === (behind === this) ? IN_FRONT : BEHIND;
  }

  private takeOver(portal: Portal, from: Piece): void {
    if (portal.behind === from) portal.behind = this;
    else portal.inFront = this;
    this.portals.push(portal);
  }
}

function addPointsIn(plane: Plane, polygon: Polygon, points: number[]): void {
  for (let at = 0; at < polygon.length; at += 3) {
    if (heightAt(plane, polygon, at) < -ROUND_OFF) continue;
    points.push(polygon[at], polygon[at + 1], polygon[at + 2]);
  }
}
