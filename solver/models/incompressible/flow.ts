import { stage } from '../../common/stopwatch.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Accounts } from './accounts.ts';
import { inStepFrom } from './flow-case.ts';
import { Outflows } from './outflows.ts';
import type { FlowParts } from './parts.ts';
import { Pressure } from './pressure/pressure.ts';
import { componentsOf } from './state.ts';
import { Tracers } from './tracers.ts';
import type { Carried } from './transport/transport.ts';

/** An incompressible flow on one mesh, and its time step. Methods are collective. */
export class Flow {
  readonly parts: FlowParts;
  readonly pressure: Pressure;
  readonly tracers: Tracers;
  private readonly outflows: Outflows;
  private readonly components: readonly Carried[];
  private readonly advection: ValueArray;
  private readonly rate: ValueArray;
  private readonly trend: ValueArray;
  private readonly onPatches: Float64Array;

  constructor(parts: FlowParts, accounts: Accounts) {
    const { composite, state, flowCase } = parts;
    this.parts = parts;
    this.components = componentsOf(state.velocity).map((values, axis) => ({
      index: flowCase.tracers.length + axis,
      values,
      push: state.velocityPush.component(axis),
      profile: composite.nodeValues(1 + composite.dimension),
      isLimited: flowCase.isLimited,
      axis,
    }));
    this.outflows = new Outflows(
      parts,
      this.components.map(({ profile }) => profile),
    );
    this.pressure = new Pressure(parts, this.outflows);
    this.tracers = new Tracers(parts, accounts);
    [this.advection, this.rate, this.trend] = [0, 1, 2].map(() => composite.nodeValues());
    this.onPatches = new Float64Array(composite.patches.count);
  }

  /** One step of the approximate projection method (Barad et al. 2008, section 4.1). */
  advance(time: number, dt: number): void {
    const { state, discretisation, smagorinsky, transport } = this.parts;
    stage('advection', () => this.predictFaceVelocity(time, dt));
    stage('projection', () => this.projectFaces(time, dt));
    stage('viscosity', () => smagorinsky?.renew(state.velocity, transport.slopes));
    stage('scalars', () => this.transportTracers(time, dt));
    stage('viscosity', () => this.renewFriction(time, dt));
    for (const axis of this.parts.flowCase.axes) this.predictVelocity(axis, time, dt);
    stage('projection', () => this.pressure.project(time, dt));
    discretisation.vectors.combine(
      state.velocityPush,
      [1, state.velocityPush],
      [1 / dt, state.velocity],
    );
  }

  private predictFaceVelocity(time: number, dt: number): void {
    const { transport, state, projection } = this.parts;
    this.turnPush(this.parts.history.lastStep / 2);
    if (this.parts.flowCase.hasVariableDensity) this.pressure.weigh(state.density, time);
    this.components.forEach((component, axis) => {
      transport.predict(component, state.velocity, { time, dt });
      transport.meetAtFaces(axis, component.profile);
    });
    this.outflows.setDischarges(this.components.map(({ profile }) => profile));
    projection.admitInflows(time + dt / 2);
    if (this.parts.flowCase.hasVariableDensity) this.renewBuoyancy(dt);
  }

  /** Brings the Coriolis part of the last step's push up to date. */
  private turnPush(elapsed: number): void {
    const { flowCase, discretisation } = this.parts;
    const angle = flowCase.setup.physics.coriolis * elapsed;
    if (angle === 0) return;
    const [{ push: east }, { push: north }] = this.components;
    discretisation.vectors.combine(east, [1, east], [angle, north]);
    discretisation.vectors.combine(north, [1, north], [-angle, east]);
  }

  /** With the present density in the prediction, internal waves are stepped by Verlet's method. */
  private renewBuoyancy(dt: number): void {
    const { state, forces, projection, currents } = this.parts;
    projection.findPull(state.pressure, forces.mobility);
    const { speeds } = currents;
    projection.faceVectors.combine(
      speeds,
      [1, speeds],
      [dt / 2, forces.onFaces],
      [-dt / 2, projection.pull],
      [-dt / 2, this.pressure.drive.onFaces],
    );
  }

  /** The prediction has had the last pressure, so the tolerance is measured against all of that. */
  private projectFaces(time: number, dt: number): void {
    const { projection, state, history, transport } = this.parts;
    const request = this.pressure.request(
      inStepFrom('the face velocities', time),
      dt / 2,
      history.pressureScale,
    );
    projection.solve(state.correction, dt / 2, request);
    projection.correct(state.correction, dt / 2);
    transport.prepare(dt);
  }

  /**
   * Brings the drag and the masses to the middle of the step. Where those have changed, so has the
   * last pressure's drive: viscosity would spread a light fluid's acceleration as a heavy one's.
   */
  private renewFriction(time: number, dt: number): void {
    const { viscosity, state } = this.parts;
    const halfway = this.components.map(({ profile }) => profile);
    if (viscosity?.isByMass) this.pressure.renewDrive(time + dt / 2);
    viscosity?.renew(halfway, state.middleDensity, time, dt);
  }

  private transportTracers(time: number, dt: number): void {
    const { state, discretisation, flowCase } = this.parts;
    const { middleDensity, density } = state;
    if (flowCase.hasVariableDensity) discretisation.vectors.combine(middleDensity, [0.5, density]);
    this.tracers.advance(time, dt);
    if (flowCase.hasVariableDensity)
      discretisation.vectors.combine(middleDensity, [1, middleDensity], [0.5, density]);
  }

  /** Advances one component with the last drive. Its push lacks the new velocity until that is known. */
  private predictVelocity(axis: number, time: number, dt: number): void {
    const { discretisation, viscosity, flowCase, state } = this.parts;
    const { vectors } = discretisation;
    const { values, push, index } = this.components[axis];
    const { advection, rate, trend } = this;
    stage('advection', () => this.advect(axis, time, dt));
    const turning = axis < 2 ? (axis === 0 ? 1 : -1) * flowCase.setup.physics.coriolis : 0;
    const other = this.components[axis === 0 ? 1 : 0].profile;
    vectors.combine(
      rate,
      [1, advection],
      [1, this.pressure.drive.smooth.component(axis)],
      [turning, other],
    );
    this.addWind(axis, time + dt / 2);
    for (const sponge of this.parts.sponges)
      sponge.relax({ index, values, others: rate, time, dt }, rate);
    vectors.combine(trend, [1, advection], [1, push]);
    vectors.combine(push, [-1 / dt, values], [-1, advection]);
    if (!viscosity) return vectors.combine(values, [1, values], [dt, rate]);
    const enough = flowCase.setup.numerics.tolerance * vectors.largest(state.velocity);
    stage('viscosity', () => viscosity.advance(axis, values, { time, dt, rate, trend, enough }));
  }

  private addWind(axis: number, time: number): void {
    const { wind, composite, flowCase, state } = this.parts;
    const { nodes, patches } = composite;
    wind?.forEachForce(axis, time, (patch, force) => {
      const node = patches.nodes[patch];
      const density = flowCase.hasVariableInertia
        ? state.middleDensity.get(node)
        : flowCase.setup.physics.density;
      this.rate.entries[node] += force / (density * nodes.volumes[node]);
    });
  }

  private advect(axis: number, time: number, dt: number): void {
    const { boundaries, transport } = this.parts;
    const { onPatches } = this;
    boundaries.moveTo(time + dt / 2);
    for (const patch of boundaries.inflows) onPatches[patch] = boundaries.velocity.get(patch, axis);
    this.outflows.writeBackflow(axis, onPatches);
    transport.carry(this.components[axis], this.advection, { dt, onPatches });
  }
}
