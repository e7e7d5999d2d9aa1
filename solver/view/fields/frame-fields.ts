// The fields of a snapshot: those that it holds, and those that follow from them.
import { gasOf, hasModel } from '../../case/case-of.ts';
import { MOLECULAR_SOURCES, molecularFields } from '../../case/molecules.ts';
import type { Case } from '../../case/schema/case.ts';
import { fieldsOf, VELOCITY_NAMES } from '../../case/schema/fields.ts';
import { cellAt, cellCount, cellIndex, forEachCell } from '../../common/box.ts';
import { RunError } from '../../common/errors.ts';
import { alongAxis } from '../../common/vector.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { baseGrid } from '../../geometry/grid.ts';
import type { Snapshot } from '../../output/snapshot.ts';
import { Field, type Patch, valueIn } from './field.ts';

/** One box, as the formula of a derived field sees it. Each array has a value for each cell. */
interface Part {
  readonly setup: Case;
  readonly velocity: readonly string[];
  readonly values: (name: string) => Float32Array;
  readonly slope: (name: string, axis: number) => Float32Array;
  readonly radiusAt: (cell: number) => number;
}

/** Centred where both neighbours have fluid, and one-sided where only one has. */
function slopeOn(patch: Patch, axis: number, spacing: number): Float32Array {
  const slopes = new Float32Array(cellCount(patch.box));
  const [di, dj, dk] = alongAxis(axis, 1);
  forEachCell(patch.box, (i, j, k, cell) => {
    const here = patch.values[cellIndex(patch.outer, i, j, k)];
    const left = here - valueIn(patch, i - di, j - dj, k - dk);
    const right = valueIn(patch, i + di, j + dj, k + dk) - here;
    const centred = (left + right) / 2;
    slopes[cell] = (Number.isNaN(centred) ? left || right || 0 : centred) / spacing;
  });
  return slopes;
}

function magnitude(components: readonly Float32Array[]): Float32Array {
  const [a, b, c] = components;
  return a.map((x, cell) => Math.sqrt(x * x + b[cell] ** 2 + (c ? c[cell] ** 2 : 0)));
}

function curlAlong({ slope }: Part, axis: number): Float32Array {
  const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
  const against = slope(VELOCITY_NAMES[next], last);
  return slope(VELOCITY_NAMES[last], next).map((value, cell) => value - against[cell]);
}

/** Q = (|Ω|² − |S|²) / 2 = −∂ᵢuⱼ ∂ⱼuᵢ / 2. About an axis, v / r is a further rate of strain. */
function qCriterion({ setup, velocity, values, slope, radiusAt }: Part): Float32Array {
  const gradient = velocity.map((name) => velocity.map((_name, axis) => slope(name, axis)));
  return values('v').map((v, cell) => {
    let sum = setup.domain.axisymmetric ? (v / radiusAt(cell)) ** 2 : 0;
    for (let i = 0; i < velocity.length; i++) {
      for (let j = 0; j < velocity.length; j++) sum += gradient[i][j][cell] * gradient[j][i][cell];
    }
    return -sum / 2;
  });
}

const speed = ({ velocity, values }: Part): Float32Array => magnitude(velocity.map(values));

function mach(part: Part): Float32Array {
  const { gamma } = gasOf(part.setup);
  const [pressure, density] = [part.values('pressure'), part.values('density')];
  return speed(part).map(
    (value, cell) => value / Math.sqrt((gamma * pressure[cell]) / density[cell]),
  );
}

interface Formula {
  readonly needs: readonly string[];
  readonly on: (part: Part) => Float32Array;
}

const molecular = (name: keyof ReturnType<typeof molecularFields>): Formula => ({
  needs: MOLECULAR_SOURCES,
  on({ setup, values }) {
    const evaluate = compileExpression(molecularFields(gasOf(setup))[name], MOLECULAR_SOURCES);
    const [density, temperature] = MOLECULAR_SOURCES.map(values);
    return density.map((value, cell) => evaluate([value, temperature[cell]]));
  },
});

const FORMULAS = new Map<string, Formula>(
  Object.entries({
    speed: { needs: VELOCITY_NAMES, on: speed },
    vorticity: {
      needs: VELOCITY_NAMES,
      on: (part) =>
        part.velocity.length === 2
          ? curlAlong(part, 2)
          : magnitude([0, 1, 2].map((axis) => curlAlong(part, axis))),
    },
    qCriterion: { needs: VELOCITY_NAMES, on: qCriterion },
    mach: { needs: [...VELOCITY_NAMES, 'pressure', 'density'], on: mach },
    numberDensity: molecular('numberDensity'),
    meanFreePath: molecular('meanFreePath'),
    schlieren: {
      needs: ['density'],
      on: ({ velocity, slope }) => magnitude(velocity.map((_name, axis) => slope('density', axis))),
    },
    // Cells without a wall hold 0, which must not blend in.
    wallShearStress: {
      needs: ['wallShearStress'],
      on: ({ values }) => values('wallShearStress').map((stress) => stress || NaN),
    },
  } satisfies Record<string, Formula>),
);

/** The stored fields that it takes to show the named ones. */
export function storedFieldsFor(setup: Case, names: readonly string[]): string[] {
  const needed = new Set(names.flatMap((name) => FORMULAS.get(name)?.needs ?? name));
  return fieldsOf(setup)
    .map(({ name }) => name)
    .filter((name) => needed.has(name));
}

/** The named field if the case has it, and else the one that shows its model best. */
export function fieldToShow(setup: Case, wanted: string): string {
  const names = fieldsOf(setup).map(({ name }) => name);
  if (names.includes(wanted)) return wanted;
  if (!hasModel(setup, 'incompressible')) return names[0];
  return setup.initial?.density ? 'density' : 'speed';
}

export class FrameFields {
  readonly snapshot: Snapshot;
  readonly #setup: Case;
  readonly #fields = new Map<string, Field>();

  constructor(setup: Case, snapshot: Snapshot) {
    this.snapshot = snapshot;
    this.#setup = setup;
  }

  /** Whether the snapshot holds what the field is made from. */
  has(name: string): boolean {
    const needs = storedFieldsFor(this.#setup, [name]);
    return this.snapshot.levels[0].parts.every(({ fields }) =>
      needs.every((need) => need in fields),
    );
  }

  get(name: string): Field {
    const field =
      this.#fields.get(name) ??
      new Field(this.snapshot, (level, index) => {
        const part = this.#partAt(level, index);
        return FORMULAS.get(name)?.on(part) ?? part.values(name);
      });
    this.#fields.set(name, field);
    return field;
  }

  #partAt(level: number, index: number): Part {
    const setup = this.#setup;
    const { cells, parts } = this.snapshot.levels[level];
    const { box, fields } = parts[index];
    const { origin, spacing, dimension } = baseGrid({ ...setup.domain, cells });
    return {
      setup,
      velocity: VELOCITY_NAMES.slice(0, dimension),
      values(name) {
        if (Object.hasOwn(fields, name)) return fields[name];
        throw new RunError(
          `The frames do not hold ${name}. List it in output.fields, and run again.`,
        );
      },
      slope: (name, axis) =>
        slopeOn(this.get(name).levels[level].patches[index], axis, spacing[axis]),
      radiusAt: (cell) => origin[1] + (cellAt(box, cell)[1] + 0.5) * spacing[1],
    };
  }
}
