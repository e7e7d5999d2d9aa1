import { rounded } from '../../common/numbers.ts';
import { caseError } from '../../case/source.ts';
import { formatPoint } from '../../common/vector.ts';
import type { Composite } from '../../composite/composite.ts';
import type { Stretch } from '../../composite/patches.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/syntax.ts';
import { vectorAt } from '../../geometry/volumes.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { sequence } from '../../common/number-lists.ts';
import { sumAll } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import { BoundaryNames } from '../boundary-names.ts';
import { type CaseSampler, dependsOnTime, type Given } from '../shared/case-sampler.ts';
import { type FlowBoundary, type FlowCase, outsideValueOf } from './flow-case.ts';

const WALL: FlowBoundary = { type: 'no-slip', scalars: {} };

interface Part extends Stretch {
  readonly key: string;
  readonly condition: FlowBoundary;
}

/** What one component of an array holds on one part, and whether it must be evaluated afresh. */
interface Entry {
  readonly part: Part;
  readonly given: Given;
  readonly target: ValueArray;
  readonly changes: boolean;
}

/** What the case gives on each own patch, at any time. Methods are collective. */
export class FlowBoundaries {
  /** Zero where none is given. A wall's has no part along its normal. */
  readonly velocity: ValueArray;
  /** What comes in, or what a wall holds a scalar at. */
  readonly tracers: ValueArray;
  readonly pressure: ValueArray;
  readonly inflows: Int32Array;
  readonly outflows: Int32Array;
  /** The inflows' patches, and those of sliding walls. */
  readonly moving: Int32Array;
  /** Whether anything depends on the time, on any rank. */
  readonly changes: boolean;
  private readonly flowCase: FlowCase;
  readonly composite: Composite;
  private readonly sampler: CaseSampler;
  private readonly names: BoundaryNames;
  private readonly parts: readonly Part[];
  private readonly entries: readonly Entry[];
  private readonly whole?: FlowBoundaries;
  /** Of each inflow that is given by its mass flow. */
  private readonly speeds = new Map<string, number>();
  private time?: number;

  constructor(
    flowCase: FlowCase,
    composite: Composite,
    sampler: CaseSampler,
    whole?: FlowBoundaries,
  ) {
    const { setup, tracers } = flowCase;
    this.flowCase = flowCase;
    this.composite = composite;
    this.sampler = sampler;
    this.whole = whole;
    this.names = new BoundaryNames(setup, composite.mesh);
    this.velocity = composite.patchValues(composite.dimension);
    this.tracers = composite.patchValues(tracers.length);
    this.pressure = composite.patchValues();
    this.parts = composite.patches.stretches.map((stretch) => ({
      ...stretch,
      key: this.names.keyOf(stretch.boundary),
      condition: this.conditionOf(stretch.boundary),
    }));
    this.inflows = this.patchesWhere(({ type }) => type === 'inflow');
    this.outflows = this.patchesWhere(({ type }) => type === 'outflow');
    this.moving = this.patchesWhere(
      (condition) =>
        condition.type === 'inflow' ||
        (condition.type === 'no-slip' && condition.velocity !== undefined),
    );
    this.entries = this.parts.flatMap((part) => this.entriesOf(part));
    this.changes = Object.values(setup.boundaries).some((condition) =>
      expressionsOf(condition).some(dependsOnTime),
    );
  }

  keyOf(boundary: number): string {
    return this.names.keyOf(boundary);
  }

  conditionOf(boundary: number): FlowBoundary {
    const { boundaries } = this.flowCase.setup;
    const key = this.names.keyOf(boundary);
    return Object.hasOwn(boundaries, key) ? boundaries[key] : WALL;
  }

  moveTo(time: number): void {
    if (time === this.time || (this.time !== undefined && !this.changes)) return;
    const due = this.entries.filter(({ changes }) => changes || this.time === undefined);
    together(this.composite.communicator, () => {
      for (const { given, part, target } of due)
        this.sampler.sample(given, this.sampler.patches(part), target, time);
    });
    // Doing this twice to the same values would change their last bits, and a resumed run's.
    const slides = due.filter(
      ({ part, given }) => part.condition.type === 'no-slip' && given.path[2] === 'velocity',
    );
    for (const part of new Set(slides.map(({ part }) => part))) this.keepAlongWall(part);
    this.meetMassFlows(time);
    this.time = time;
  }

  /** The volume that a patch's given velocity takes out each second. */
  dischargeOf(patch: number): number {
    const { areas, normals } = this.composite.patches;
    let outward = 0;
    for (const axis of this.flowCase.axes)
      outward += this.velocity.get(patch, axis) * normals[3 * patch + axis];
    return areas[patch] * outward;
  }

  /** The error for an inflow into a region that has no way out. */
  sealedError(patch: number, volume: number): Error {
    const { patches, dimension } = this.composite;
    const place = formatPoint(vectorAt(patches.centroids, patch), dimension);
    return caseError(
      this.flowCase.setup.source,
      ['boundaries', this.names.keyOf(patches.boundaries[patch])],
      `the inflow enters a sealed region (${rounded(volume, 3)} m³, near ${place}). ` +
        'Add an outflow to it, or remove the inflow. Sealed pockets go with "geometry.keep: largest".',
    );
  }

  patchesWhere(isChosen: (condition: FlowBoundary) => boolean): Int32Array {
    const { count, boundaries, areas } = this.composite.patches;
    const chosen = new Set(
      this.parts.filter(({ condition }) => isChosen(condition)).map(({ boundary }) => boundary),
    );
    return sequence(count).filter((patch) => chosen.has(boundaries[patch]) && areas[patch] > 0);
  }

  /** What an open boundary does not give, it takes from the initial state. */
  private entriesOf(part: Part): Entry[] {
    const { condition, key } = part;
    const entry = (target: ValueArray, given: Given): Entry => ({
      part,
      given,
      target,
      changes: dependsOnTime(given.expression),
    });
    const at = (...keys: PropertyKey[]): PropertyKey[] => ['boundaries', key, ...keys];
    const velocity =
      condition.type === 'slip' || condition.type === 'outflow' ? undefined : condition.velocity;
    const pressure = condition.type === 'outflow' && condition.pressure;
    const isOpen = condition.type === 'inflow' || condition.type === 'outflow';
    return [
      // The part through a wall is taken from every component, so they all change together.
      ...(velocity ?? []).map((expression, axis, all) => ({
        ...entry(this.velocity.component(axis), { expression, path: at('velocity', axis) }),
        changes: all.some(dependsOnTime),
      })),
      ...(pressure ? [entry(this.pressure, { expression: pressure, path: at('pressure') })] : []),
      ...this.flowCase.tracers.flatMap((tracer, index) =>
        isOpen || tracer.valueOn(condition)
          ? [entry(this.tracers.component(index), outsideValueOf(tracer, condition, at()))]
          : [],
      ),
    ];
  }

  private keepAlongWall({ first, count }: Stretch): void {
    const { normals } = this.composite.patches;
    const { axes } = this.flowCase;
    for (let patch = first; patch < first + count; patch++) {
      const normal = vectorAt(normals, patch);
      const square = axes.reduce((sum, axis) => sum + normal[axis] ** 2, 0);
      if (square < 0.5) continue;
      const outward = axes.reduce(
        (sum, axis) => sum + normal[axis] * this.velocity.get(patch, axis),
        0,
      );
      for (const axis of axes)
        this.velocity.set(
          patch,
          axis,
          this.velocity.get(patch, axis) - (outward * normal[axis]) / square,
        );
    }
  }

  /** A mass flow or a discharge comes in at one speed, along the normals. */
  private meetMassFlows(time: number): void {
    const { setup, axes, hasVariableInertia } = this.flowCase;
    const { patches, communicator } = this.composite;
    for (const [key, condition] of Object.entries(setup.boundaries)) {
      if (condition.type !== 'inflow') continue;
      const flow = condition.massFlow ?? condition.discharge;
      if (!flow) continue;
      const own = this.inflows.filter(
        (patch) => this.names.keyOf(patches.boundaries[patch]) === key,
      );
      const setSpeed = (speed: number): void => {
        for (const patch of own)
          for (const axis of axes)
            this.velocity.set(patch, axis, -speed * patches.normals[3 * patch + axis]);
      };
      const densityOn = (patch: number): number => {
        if (condition.discharge) return 1;
        return hasVariableInertia ? this.tracers.get(patch) : setup.physics.density;
      };
      const speedForMassFlow = (massFlow: Expression): number => {
        setSpeed(1);
        const atUnitSpeed = own.reduce(
          (sum, patch) => sum - densityOn(patch) * this.dischargeOf(patch),
          0,
        );
        return compileExpression(massFlow, ['t'])([time]) / sumAll(communicator, [atUnitSpeed])[0];
      };
      this.whole?.moveTo(time);
      const speed = this.whole?.speeds.get(key) ?? speedForMassFlow(flow);
      this.speeds.set(key, speed);
      setSpeed(speed);
    }
  }
}

const expressionsOf = ({ scalars, type: _type, ...others }: FlowBoundary): Expression[] =>
  [
    ...Object.values(scalars),
    ...Object.values<Expression | Expression[] | undefined>({ ...others, sponge: undefined }),
  ]
    .flat()
    .filter((entry) => entry !== undefined);
