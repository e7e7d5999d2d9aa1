import { VELOCITY_NAMES } from '../case/schema/fields.ts';
import {
  binary,
  constant,
  type Expression,
  substitute,
  variable,
  variablesOf,
} from '../expression/syntax.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { GRADIENT_FIELDS } from './derived/gradients.kernel.ts';
import { Gradients } from './derived/gradients.ts';
import { type Fields, type FieldSource, type LevelFields, perSpace } from './level-fields.ts';
import type { Space } from './space.ts';
import { measure, type Statistics } from './statistics.ts';

/** These follow a state's own components, under names that no user can give. */
const [WALL_SHEAR, ...FROM_GRADIENTS] = ['wallShearStress', ...GRADIENT_FIELDS].map(
  (name) => `#${name}`,
);

/** Equal expressions share a compiled loop. One that holds a table has a long key. */
const keys = new WeakMap<Expression, string>();

const gradientsOf = perSpace((space) => new Gradients(space));

/** Some fields as expressions of a state, and that state on each level. */
export interface View {
  readonly fields: Fields;
  readonly levels: readonly LevelFields[];
}

function derivedFields(source: FieldSource): Fields {
  const { fields, soundSpeed } = source;
  if (!('u' in fields && 'v' in fields)) return {};
  const { dimension } = source.mesh.levels[0].grid;
  const speed = VELOCITY_NAMES.slice(0, dimension)
    .map((name) => fields[name])
    .reduce((a, b) => binary('hypot', a, b));
  return {
    speed,
    ...source.derived,
    ...(soundSpeed && { mach: binary('/', speed, soundSpeed) }),
    ...Object.fromEntries(FROM_GRADIENTS.map((name) => [name.slice(1), variable(name)])),
    ...(source.wallShearStress && { wallShearStress: variable(WALL_SHEAR) }),
  };
}

function gradientSources({ fields, mesh }: FieldSource): Expression[] {
  const { dimension, axisymmetric } = mesh.levels[0].grid;
  const velocity = VELOCITY_NAMES.slice(0, dimension).map((name) => fields[name]);
  const hoop = axisymmetric ? binary('/', fields.v, variable('y')) : constant(0);
  return [...velocity, fields.density, hoop];
}

/** A model's fields and those derived from them, worked out when asked for. Calls are collective. */
export class Solution {
  /** Every field that may be asked for, as an expression for a `View`. */
  readonly fields: Fields;
  readonly source: FieldSource;
  private readonly resolved = new Map<string, Expression>();
  private readonly extendedArrays = new WeakMap<Space, ValueArray>();
  private gradientSources?: readonly Expression[];
  private plain?: readonly LevelFields[];
  private extended: LevelFields[] = [];
  private readonly withGradients = new Set<LevelFields>();
  private wallShear?: readonly ValueArray[];

  constructor(source: FieldSource) {
    this.source = source;
    this.fields = { ...source.fields, ...derivedFields(source), ...source.fields };
  }

  get mesh(): Mesh {
    return this.source.mesh;
  }

  /** To be called whenever the model's state has changed. */
  forget(): void {
    this.plain = this.wallShear = undefined;
    this.extended = [];
    this.withGradients.clear();
  }

  levels(): readonly LevelFields[] {
    return (this.plain ??= this.source.levels());
  }

  /** The model's own fields, and those of `more` that can be derived from them. */
  namesWith(more: readonly string[] = []): string[] {
    const known = more.filter((name) => Object.hasOwn(this.fields, name));
    return [...new Set([...Object.keys(this.source.fields), ...known])];
  }

  view(names: readonly string[]): View {
    const fields = Object.fromEntries(names.map((name) => [name, this.fields[name]]));
    return { fields, levels: this.levelsFor(Object.values(fields)) };
  }

  /** Turns an expression of the fields into one of the state, on the coarsest `count` levels. */
  resolve(
    ofFields: Expression,
    count?: number,
  ): { expression: Expression; levels: readonly LevelFields[] } {
    const key = keys.get(ofFields) ?? JSON.stringify(ofFields);
    const expression = this.resolved.get(key) ?? substitute(ofFields, this.fields);
    keys.set(ofFields, key);
    this.resolved.set(key, expression);
    return { expression, levels: this.levelsFor([expression], count) };
  }

  measure(ofFields: Expression, time: number): Statistics {
    const { expression, levels } = this.resolve(ofFields);
    return measure(levels, expression, time);
  }

  private levelsFor(expressions: readonly Expression[], count?: number): readonly LevelFields[] {
    const names = expressions.flatMap((expression) => [...variablesOf(expression)]);
    const needsGradients = names.some((name) => FROM_GRADIENTS.includes(name));
    const levels = this.levels().slice(0, count);
    if (!needsGradients && !names.includes(WALL_SHEAR)) return levels;
    return levels.map((plain, index) => {
      const level = (this.extended[index] ??= this.extend(plain));
      if (needsGradients && !this.withGradients.has(level)) this.addGradients(level);
      if (names.includes(WALL_SHEAR)) this.addWallShear(level, index);
      return level;
    });
  }

  private extend({ space, evaluator, state }: LevelFields): LevelFields {
    const { sites } = space.layout;
    const names = [...state.names, WALL_SHEAR, ...FROM_GRADIENTS];
    const values = this.extendedArrays.get(space) ?? space.engine.heap.values(sites, names.length);
    this.extendedArrays.set(space, values);
    for (const component of state.names.keys()) {
      const own = state.values.component(component).entries.subarray(0, sites);
      values.component(component).entries.set(own);
    }
    return { space, evaluator, state: { values, names } };
  }

  private addGradients(level: LevelFields): void {
    const { values, names } = level.state;
    const result = values.component(names.indexOf(FROM_GRADIENTS[0]), FROM_GRADIENTS.length);
    this.gradientSources ??= gradientSources(this.source);
    gradientsOf(level.space).write(result, level, this.gradientSources);
    this.withGradients.add(level);
  }

  private addWallShear({ state, space }: LevelFields, index: number): void {
    this.wallShear ??= this.source.wallShearStress!();
    const target = state.values.component(state.names.indexOf(WALL_SHEAR));
    target.entries.set(this.wallShear[index].entries.subarray(0, space.layout.sites));
  }
}
