import type { Vector } from '../../common/vector.ts';
import { triangleCount, type TriangleMesh } from '../../import/surface/triangle-mesh.ts';
import { crossingOfRay, touchesBox } from './triangle-tests.ts';

const LEAF_SIZE = 6;

/** The low and the high corner of each triangle's box. */
function triangleBoxes(mesh: TriangleMesh): Float64Array {
  const { positions, triangles } = mesh;
  const boxes = new Float64Array(6 * triangleCount(mesh));
  for (let corner = 0; corner < triangles.length; corner += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[corner] + axis];
      const b = positions[3 * triangles[corner + 1] + axis];
      const c = positions[3 * triangles[corner + 2] + axis];
      boxes[2 * corner + axis] = Math.min(a, b, c);
      boxes[2 * corner + axis + 3] = Math.max(a, b, c);
    }
  }
  return boxes;
}

/** A hierarchy of boxes round a mesh's triangles. A node's first child follows it directly. */
export class TriangleTree {
  readonly mesh: TriangleMesh;
  private readonly order: Int32Array;
  private readonly boxes: number[] = [];
  /** For each node: its range in `order`, and the node that follows all of its descendants. */
  private readonly links: number[] = [];

  constructor(mesh: TriangleMesh) {
    this.mesh = mesh;
    this.order = new Int32Array(triangleCount(mesh)).map((_, triangle) => triangle);
    this.addNode(triangleBoxes(mesh), 0, this.order.length);
  }

  /** The triangles that touch a box, or undefined if there are more than `limit`. */
  touching(low: Vector, high: Vector, limit: number): number[] | undefined {
    const found: number[] = [];
    const isComplete = this.visit(low, high, (triangle) => {
      if (touchesBox(this.mesh, triangle, low, high)) found.push(triangle);
      return found.length <= limit;
    });
    return isComplete ? found : undefined;
  }

  /** Visits the triangles that a ray along x crosses: +1 where it leaves and -1 where it enters. */
  forEachCrossing(point: Vector, visit: (triangle: number, sign: number) => void): void {
    this.visit(point, [Infinity, point[1], point[2]], (triangle) => {
      const sign = crossingOfRay(this.mesh, triangle, point);
      if (sign !== 0) visit(triangle, sign);
      return true;
    });
  }

  /** How many times a closed mesh encloses a point. */
  windingNumber(point: Vector): number {
    let winding = 0;
    this.forEachCrossing(point, (_, sign) => (winding += sign));
    return winding;
  }

  /** Visits the triangles near a box until `goesOn` says no, and returns whether it never did. */
  private visit(low: Vector, high: Vector, goesOn: (triangle: number) => boolean): boolean {
    const { boxes, links, order } = this;
    for (let node = 0; 3 * node < links.length;) {
      const at = 6 * node;
      const after = links[3 * node + 2];
      const isApart =
        boxes[at + 1] > high[1] ||
        boxes[at + 4] < low[1] ||
        boxes[at + 2] > high[2] ||
        boxes[at + 5] < low[2] ||
        boxes[at] > high[0] ||
        boxes[at + 3] < low[0];
      if (!isApart && after === node + 1) {
        for (let place = links[3 * node]; place < links[3 * node + 1]; place++) {
          if (!goesOn(order[place])) return false;
        }
      }
      node = isApart ? after : node + 1;
    }
    return true;
  }

  private addNode(boxes: Float64Array, from: number, to: number): void {
    const node = this.links.length / 3;
    this.links.push(from, to, 0);
    this.boxes.push(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    if (to - from > LEAF_SIZE) {
      const middle = this.partition(boxes, from, to);
      for (const [first, last] of [
        [from, middle],
        [middle, to],
      ]) {
        const child = this.links.length / 3;
        this.addNode(boxes, first, last);
        this.enclose(node, this.boxes, child);
      }
    } else {
      for (let place = from; place < to; place++) this.enclose(node, boxes, this.order[place]);
    }
    this.links[3 * node + 2] = this.links.length / 3;
  }

  private enclose(node: number, others: ArrayLike<number>, other: number): void {
    const { boxes } = this;
    for (let axis = 0; axis < 3; axis++) {
      const low = 6 * node + axis;
      boxes[low] = Math.min(boxes[low], others[6 * other + axis]);
      boxes[low + 3] = Math.max(boxes[low + 3], others[6 * other + axis + 3]);
    }
  }

  /** Parts the triangles about the mean of a few of their centres, along the widest axis. */
  private partition(boxes: Float64Array, from: number, to: number): number {
    const { order } = this;
    const centre = (place: number, axis: number): number =>
      boxes[6 * order[place] + axis] + boxes[6 * order[place] + axis + 3];
    const stride = Math.ceil((to - from) / 64);
    let [axis, pivot, widest] = [0, 0, -1];
    for (let candidate = 0; candidate < 3; candidate++) {
      let [least, most, sum, count] = [Infinity, -Infinity, 0, 0];
      for (let place = from; place < to; place += stride, count++) {
        const value = centre(place, candidate);
        least = Math.min(least, value);
        most = Math.max(most, value);
        sum += value;
      }
      if (most - least > widest) [axis, pivot, widest] = [candidate, sum / count, most - least];
    }
    let middle = from;
    for (let place = from; place < to; place++) {
      if (centre(place, axis) >= pivot) continue;
      const triangle = order[place];
      order[place] = order[middle];
      order[middle++] = triangle;
    }
    return middle > from && middle < to ? middle : (from + to) >> 1;
  }
}
