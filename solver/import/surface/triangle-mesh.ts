import { cross, scale, subtract, type Vector } from '../../common/vector.ts';
import { checkLimit } from '../limits.ts';
import { NumberList } from '../../common/number-lists.ts';
import type { Reading } from '../reading.ts';
import { triangulate } from './polygon.ts';

export interface TriangleMesh {
  /** x, y and z of each vertex. */
  readonly positions: Float64Array;
  /** The three vertices of each triangle. Entry `3 * t + c` is called a corner. */
  readonly triangles: Int32Array;
  /** Each triangle's index into `partNames`. */
  readonly parts: Int32Array;
  readonly partNames: readonly string[];
}

export const triangleCount = ({ triangles }: TriangleMesh): number => triangles.length / 3;

export const triangleOf = (corner: number): number => Math.floor(corner / 3);

/** The next corner round a triangle. The edge of a corner runs from it to this one. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export const pointAt = (positions: ArrayLike<number>, vertex: number): Vector => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

export const cornerPoint = ({ positions, triangles }: TriangleMesh, corner: number): Vector =>
  pointAt(positions, triangles[corner]);

/** The triangle's area times its normal. */
export function areaVector(mesh: TriangleMesh, triangle: number): Vector {
  const first = cornerPoint(mesh, 3 * triangle);
  const toSecond = subtract(cornerPoint(mesh, 3 * triangle + 1), first);
  const toThird = subtract(cornerPoint(mesh, 3 * triangle + 2), first);
  return scale(cross(toSecond, toThird), 0.5);
}

export function mapPoints(mesh: TriangleMesh, move: (point: Vector) => Vector): TriangleMesh {
  const positions = new Float64Array(mesh.positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    positions.set(move(pointAt(mesh.positions, vertex)), 3 * vertex);
  }
  return { ...mesh, positions };
}

/** Collects a mesh as a file lists it. */
export class MeshBuilder {
  readonly positions = new NumberList();
  private readonly triangles = new NumberList();
  private readonly parts = new NumberList();
  private readonly partNames: string[] = [];
  private nextPartName: string | undefined = '';
  private readonly reading: Pick<Reading, 'name'>;

  constructor(reading: Pick<Reading, 'name'>) {
    this.reading = reading;
  }

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  get triangleCount(): number {
    return this.parts.length;
  }

  /** Names the triangles that follow. */
  startPart(name: string): void {
    this.nextPartName = name;
  }

  addVertex(x: number, y: number, z: number): number {
    checkLimit(this.reading, this.vertexCount + 1, 'vertices');
    this.positions.push(x);
    this.positions.push(y);
    this.positions.push(z);
    return this.vertexCount - 1;
  }

  addTriangle(first: number, second: number, third: number): void {
    checkLimit(this.reading, this.triangleCount + 1, 'triangles');
    if (this.nextPartName !== undefined) this.partNames.push(this.nextPartName);
    this.nextPartName = undefined;
    this.triangles.push(first);
    this.triangles.push(second);
    this.triangles.push(third);
    this.parts.push(this.partNames.length - 1);
  }

  addPolygon(vertices: readonly number[]): void {
    if (vertices.length < 3) return;
    if (vertices.length === 3) return this.addTriangle(vertices[0], vertices[1], vertices[2]);
    const values = this.positions.toArray();
    const corners = triangulate(vertices.map((vertex) => pointAt(values, vertex)));
    for (let at = 0; at < corners.length; at += 3) {
      this.addTriangle(vertices[corners[at]], vertices[corners[at + 1]], vertices[corners[at + 2]]);
    }
  }

  build(): TriangleMesh {
    return {
      positions: this.positions.toArray(),
      triangles: new Int32Array(this.triangles.toArray()),
      parts: new Int32Array(this.parts.toArray()),
      partNames: this.partNames,
    };
  }
}
