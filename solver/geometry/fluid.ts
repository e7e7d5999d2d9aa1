import type { Case } from '../case/schema/case.ts';
import type { BooleanShape, PrimitiveShape, Shape } from '../case/schema/shapes.ts';
import { caseError, type CaseSource, formatKey, type KeyPath } from '../case/source.ts';
import { add, formatPoint, subtract, type Vector } from '../common/vector.ts';
import type { Expression } from '../expression/syntax.ts';
import type { Imports } from '../import/imports.ts';
import { sampledField } from './sampled/fields.ts';
import type { FormulaField } from './shapes/formula-field.ts';
import { AXES, type Frame, placedFrame } from './shapes/frame.ts';
import { negativeRegion, placedFormula } from './shapes/implicit.ts';
import { isMoving } from './shapes/motion.ts';
import { polygonRegion } from './shapes/outline.ts';
import {
  boxRegion,
  coneRegion,
  ellipsoidRegion,
  halfspaceRegion,
  type ShapeOf,
  sphereRegion,
} from './shapes/primitives.ts';
import { allOf, anyOf, complement, type Region } from './shapes/region.ts';
import { sampledRegion } from './shapes/sampled-field.ts';
import { fieldOf, type Site } from './shapes/site.ts';
import { Terms } from './shapes/terms.ts';
import { findUndefined } from './shapes/undefined-values.ts';
import { solidMesh } from './surfaces/solid-mesh.ts';

/** The space that the fluid fills, at one time and on no particular grid. */
export interface Fluid {
  /** Its points are measured from `origin`. */
  readonly region: Region;
  /** The domain's low corner. */
  readonly origin: Vector;
  /** The names that address each wall surface, as in `Mesh.surfaces`. */
  readonly surfaces: readonly (readonly string[])[];
  /** As in `Mesh.movers`. Shapes that move apart never share a surface. */
  readonly movers: readonly (KeyPath | undefined)[];
  /** The keys of the shapes that make each surface. */
  readonly shapeKeys: readonly (readonly string[])[];
  readonly warnings: readonly string[];
  readonly source: CaseSource;
}

/** What a shape takes over from the shapes that hold it. */
interface Parent {
  readonly frame: Frame;
  readonly names: readonly string[];
  readonly mover?: KeyPath;
}

interface Surface extends Omit<Parent, 'frame'> {
  readonly index: number;
  readonly keys: string[];
}

function combination(type: BooleanShape['type'], members: Region[]): Region {
  if (type === 'union') return anyOf(members);
  if (type === 'intersection') return allOf(members);
  return allOf([members[0], ...members.slice(1).map(complement)]);
}

class FluidBuilder {
  private readonly setup: Case;
  private readonly imports: Imports;
  private readonly time: number;
  private readonly terms: Terms;
  private readonly fields = new Map<Expression, FormulaField>();
  private readonly surfaces = new Map<string, Surface>();
  private readonly warnings: string[] = [];

  constructor(setup: Case, imports: Imports, time: number) {
    this.setup = setup;
    this.imports = imports;
    this.time = time;
    this.terms = new Terms(setup.domain.dimension);
  }

  finish(region: Region): Fluid {
    const { domain, source } = this.setup;
    const surfaces = [...this.surfaces.values()];
    return {
      region,
      origin: domain.min,
      surfaces: surfaces.map(({ names }) => names),
      movers: surfaces.map(({ mover }) => mover),
      shapeKeys: surfaces.map(({ keys }) => keys),
      warnings: this.warnings,
      source,
    };
  }

  regionsOf(shapes: readonly Shape[], path: KeyPath, parent?: Parent): Region[] {
    return shapes.map((shape, index) => this.regionOf(shape, [...path, index], parent));
  }

  regionOf(shape: Shape, path: KeyPath, parent?: Parent): Region {
    const { domain, source } = this.setup;
    const refuse = (key: string, cause: string): Error => caseError(source, [...path, key], cause);
    const frame = placedFrame(
      parent?.frame ?? { rows: AXES, offset: domain.min },
      shape,
      this.time,
    );
    if (!frame.offset.every(Number.isFinite)) {
      throw refuse('translate', `it is not a finite number at t = ${this.time}`);
    }
    const names = [...(shape.name === undefined ? [] : [shape.name]), ...(parent?.names ?? [])];
    const own = { frame, names, mover: isMoving(shape) ? path : parent?.mover };
    if ('of' in shape) {
      return combination(shape.type, this.regionsOf(shape.of, [...path, 'of'], own));
    }
    if (shape.type === 'surface') return this.surfaceRegion(shape, path, own);
    const { terms, fields } = this;
    const surface = this.surfaceNamed(names, path, own.mover);
    const size = subtract(domain.max, domain.min);
    const site = { dimension: domain.dimension, size, frame, terms, fields, surface, refuse };
    if ('file' in shape) return this.sampledRegion(path, site);
    return this.primitiveRegion(shape, site);
  }

  private primitiveRegion(shape: Exclude<PrimitiveShape, { file: string }>, site: Site): Region {
    switch (shape.type) {
      case 'sphere':
        return sphereRegion(shape, site);
      case 'ellipsoid':
        return ellipsoidRegion(shape, site);
      case 'box':
        return boxRegion(shape, site);
      case 'cylinder':
      case 'cone':
        return coneRegion(shape, site);
      case 'halfspace':
        return halfspaceRegion(shape, site);
      case 'polygon':
        return polygonRegion(shape, site);
      case 'implicit':
        return this.implicitRegion(shape.function, site);
    }
  }

  private implicitRegion(formula: Expression, site: Site): Region {
    const { min, dimension } = this.setup.domain;
    const term = placedFormula(formula, site);
    const point = findUndefined(fieldOf(term, site), site.size, dimension);
    if (!point) return negativeRegion(term, site);
    throw site.refuse(
      'function',
      `it is not a number (NaN) at ${formatPoint(add(min, point), dimension)}. ` +
        'Keep its arguments in range there, as in sqrt(max(0, …)).',
    );
  }

  private sampledRegion(path: KeyPath, site: Site): Region {
    const imported = this.imports.shapes.get(formatKey(path));
    if (!imported || imported.kind === 'surface')
      throw new Error(`${formatKey(path)} has not been imported`);
    return sampledRegion(sampledField(imported, site.dimension), site);
  }

  private surfaceRegion(
    shape: ShapeOf<'surface'>,
    path: KeyPath,
    { frame, names, mover }: Parent,
  ): Region {
    const imported = this.imports.shapes.get(formatKey(path));
    if (imported?.kind !== 'surface') throw new Error(`${formatKey(path)} has not been imported`);
    const surfaces = imported.partNames.map((part) =>
      this.surfaceNamed(part === '' ? names : [part, ...names], path, mover),
    );
    const warn = (text: string): void => void this.warnings.push(`${shape.file}: ${text}`);
    const mesh = solidMesh(imported, { frame, domain: this.setup.domain, surfaces, warn });
    return { kind: 'mesh', mesh, isOutside: false };
  }

  private surfaceNamed(allNames: readonly string[], path: KeyPath, mover?: KeyPath): number {
    const names = [...new Set(allNames)];
    const id = JSON.stringify([names, mover]);
    const surface = this.surfaces.get(id) ?? { index: this.surfaces.size, names, mover, keys: [] };
    this.surfaces.set(id, surface);
    if (surface.keys.at(-1) !== formatKey(path)) surface.keys.push(formatKey(path));
    return surface.index;
  }
}

/** The union of the case's fluid shapes, or else all of space, less its solids. */
export function buildFluid(setup: Case, imports: Imports, time = 0): Fluid {
  const builder = new FluidBuilder(setup, imports, time);
  const fluids = builder.regionsOf(setup.geometry.fluid, ['geometry', 'fluid']);
  const solids = builder.regionsOf(setup.geometry.solid, ['geometry', 'solid']);
  return builder.finish(
    combination('difference', [fluids.length === 0 || anyOf(fluids), ...solids]),
  );
}

/** The inside of one shape, such as a region to refine, so that it can be cut like a fluid. */
export function fluidOfShape(
  shape: Shape,
  path: KeyPath,
  { setup, imports, time }: { setup: Case; imports: Imports; time: number },
): Fluid {
  const builder = new FluidBuilder(setup, imports, time);
  return builder.finish(builder.regionOf(shape, path));
}
