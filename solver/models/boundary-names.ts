import type { Case } from '../case/schema/case.ts';
import { allShapes } from '../case/schema/geometry.ts';
import { caseError, type KeyPath } from '../case/source.ts';
import { suggestion } from '../common/suggest.ts';
import { axisOfSide, SIDE_NAMES } from '../common/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';

const DEFAULT = 'default';

/** Links the names that a case gives boundaries to their numbers: the sides, then the surfaces. */
export class BoundaryNames {
  private readonly setup: Case;
  /** For each boundary, the names that reach it, nearest first. */
  private readonly names: readonly (readonly string[])[];

  constructor(setup: Case, mesh: Mesh) {
    this.setup = setup;
    this.names = [...SIDE_NAMES.map((side) => [side]), ...mesh.surfaces];
    for (const name of Object.keys(setup.boundaries)) this.check(name, ['boundaries', name]);
  }

  /** The key under `boundaries` that governs a boundary, whether or not the case has `default`. */
  keyOf(boundary: number): string {
    const isGiven = (name: string): boolean => Object.hasOwn(this.setup.boundaries, name);
    return this.names[boundary].find(isGiven) ?? DEFAULT;
  }

  /** The boundaries that a name reaches. `path` is the key that uses it. */
  numbersOf(name: string, path: KeyPath): Set<number> {
    this.check(name, path);
    const reaches = (boundary: number): boolean =>
      name === DEFAULT ? this.keyOf(boundary) === DEFAULT : this.names[boundary].includes(name);
    return new Set([...this.names.keys()].filter(reaches));
  }

  private check(name: string, path: KeyPath): void {
    const { domain, geometry, source } = this.setup;
    const sides: readonly string[] = SIDE_NAMES.slice(0, 2 * domain.dimension);
    if (sides.includes(name) && domain.periodic[axisOfSide(sides.indexOf(name))]) {
      throw caseError(source, path, `${name} is periodic, so it is no boundary`);
    }
    const shapes = allShapes(geometry).flatMap(({ shape }) => shape.name ?? []);
    const walls = this.names.slice(SIDE_NAMES.length).flat();
    const known = [...new Set([...sides, ...shapes, ...walls, DEFAULT])];
    if (known.includes(name)) return;
    throw caseError(
      source,
      path,
      `no side or shape is named "${name}". ${suggestion(name, known)}`,
    );
  }
}
