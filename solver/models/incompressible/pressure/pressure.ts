import { rounded } from '../../../common/numbers.ts';
import { normalInterpolation } from '../../../composite/stencils/interpolation.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { Matrix } from '../../../linear/matrix.ts';
import type { Request } from '../../../linear/solver.ts';
import { Drive } from './drive.ts';
import { inStepFrom } from '../flow-case.ts';
import { Gaps } from './gaps.ts';
import type { Outflows } from '../outflows.ts';
import type { FlowParts } from '../parts.ts';
import { componentsOf } from '../state.ts';
import { ViscousPressure } from './viscous-pressure.ts';

/** A divergence below this share of a speed over a cell is round-off. */
const NOISE = 1e-14;

/** The approximate projection of the nodes' velocity (Barad et al. 2008, 3.6.2). Methods are collective. */
export class Pressure {
  readonly drive: Drive;
  private readonly parts: FlowParts;
  private readonly outflows: Outflows;
  private readonly toFaces: Matrix;
  private readonly gaps: Gaps;
  private readonly viscousPressure: ViscousPressure;
  private readonly undriven: ValueArray;
  private readonly earlier: ValueArray;

  constructor(parts: FlowParts, outflows: Outflows) {
    const { composite } = parts;
    this.parts = parts;
    this.outflows = outflows;
    this.drive = new Drive(parts);
    this.gaps = new Gaps(composite);
    this.viscousPressure = new ViscousPressure(parts, this.drive.onFaces);
    this.undriven = composite.nodeValues(composite.dimension);
    this.earlier = composite.nodeValues();
    this.toFaces = normalInterpolation(composite, this.undriven.stride);
  }

  /** Works the drive out from the state's pressure and the density that went with it. */
  recallDrive(): void {
    const { state, history, composite, rim, transport, flowCase } = this.parts;
    const time = history.time - history.lastStep / 2;
    composite.halo.fill(state.pressure);
    rim?.setPressure(state.pressure, time);
    this.parts.forces.update(state.middleDensity, time);
    if (flowCase.hasVariableInertia) transport.interfaces.find(state.middleDensity);
    this.followPressure();
  }

  /** Gives the last pressure the density and the forces of the middle of a new step. */
  renewDrive(time: number): void {
    this.parts.forces.update(this.parts.state.middleDensity, time);
    this.followPressure();
  }

  /** Brings the forces, and all that depends on the density, up to date. */
  weigh(density: ValueArray, time: number): void {
    const { forces, projection, transport, flowCase } = this.parts;
    forces.update(density, time);
    projection.weigh(forces.mobility, density);
    if (flowCase.hasVariableInertia) transport.interfaces.find(density);
  }

  /** Makes the velocity nearly free of divergence at once, and leaves the pressure as it is. */
  projectVelocity(time: number, scale = 0): void {
    const { state, projection, discretisation } = this.parts;
    const { undriven, earlier: potential } = this;
    this.weigh(state.density, time);
    discretisation.vectors.combine(undriven, [1, state.velocity]);
    this.outflows.forgetSlopes();
    this.setCurrents(time);
    potential.entries.fill(0);
    projection.solve(
      potential,
      1,
      this.request(`the projection at t = ${rounded(time)} s`, 1, scale),
    );
    this.drive.toNodes(projection.pull, undriven);
    discretisation.vectors.combine(state.velocity, [1, state.velocity], [-1, undriven]);
    this.gaps.settle(state.velocity, this.parts.currents.speeds, projection.pull, 1);
  }

  /** Makes the levels' velocities agree after their own steps (Martin and Colella 2000, section 3.4). */
  synchronise(time: number, dt: number): void {
    const { state, history, discretisation } = this.parts;
    this.projectVelocity(time, dt * history.pressureScale);
    discretisation.vectors.combine(state.pressure, [1, state.pressure], [1 / dt, this.earlier]);
  }

  /** Finds the pressure that the body forces and the outflows alone call for. */
  balanceForces(time: number): void {
    const { state, forces, projection, currents, boundaries } = this.parts;
    boundaries.moveTo(time);
    this.weigh(state.density, time);
    currents.discharges.fill(0);
    this.outflows.setPressure();
    this.outflows.setDischarges([], (patch) => forces.onPatch(patch, state.density));
    projection.faceVectors.combine(currents.speeds, [1, forces.onFaces]);
    projection.solve(state.pressure, 1, this.request('the first pressure', 1));
    this.drive.renew();
  }

  /** Replaces the last step's drive, which the velocity has been given, by the one that this step needs. */
  project(time: number, dt: number): void {
    const { state, projection, discretisation, currents } = this.parts;
    const { vectors } = discretisation;
    const { velocity } = state;
    const { drive } = this;
    const share = this.renewedShare(dt);
    const addViscousPressure = this.viscousPressure.watch(dt);
    this.removeDrive(time, dt, share);
    this.solvePressure(time, dt);
    vectors.combine(velocity, [1, this.undriven], [(share - 1) * dt, drive.means]);
    drive.renew();
    vectors.combine(velocity, [1, velocity], [dt, drive.means]);
    this.gaps.settle(velocity, currents.speeds, projection.pull, dt);
    if (!addViscousPressure) return;
    addViscousPressure();
    this.followPressure();
  }

  /** A solve that only corrects an earlier one measures its residual against that one's `scale`. */
  request(subject: string, duration: number, scale = 0): Request {
    const { flowCase, composite, discretisation, state } = this.parts;
    const { tolerance } = flowCase.setup.numerics;
    const noise =
      (NOISE * discretisation.vectors.largest(state.velocity)) /
      (Math.min(...composite.finestSpacing) * duration);
    const enough = Math.max(noise, tolerance * scale);
    return { subject, tolerance, enough, isEager: flowCase.seeksSteadyState };
  }

  /**
   * Faces get their own drive in place of the mean of their nodes', which ties neighbouring pressures
   * together. Where viscosity damps a cell within the step, only a share of it has time to act.
   */
  private renewedShare(dt: number): number {
    const { flowCase, composite } = this.parts;
    const widest = Math.max(...composite.finestSpacing);
    return 1 / (1 + (2 * composite.dimension * flowCase.viscosity.horizontal * dt) / widest ** 2);
  }

  /** Sets the currents to what they would be with this step's body forces and no pressure. */
  private removeDrive(time: number, dt: number, share: number): void {
    const { state, forces, projection, discretisation, currents, boundaries, rim } = this.parts;
    const { velocity, pressure, middleDensity } = state;
    const { drive, undriven } = this;
    boundaries.moveTo(time + dt / 2);
    this.outflows.setPressure();
    // Written as `recallDrive` has it, so that a resumed run agrees to the last bit.
    this.weigh(middleDensity, time + dt - dt / 2);
    discretisation.vectors.combine(undriven, [1, velocity], [-share * dt, drive.smooth]);
    rim?.set(undriven, state.tracers.components, time + dt);
    rim?.addDrive(undriven, -share * dt);
    rim?.setPressure(pressure, time + dt / 2);
    this.setCurrents(
      time + dt,
      (patch) => dt * (forces.onPatch(patch, middleDensity) - (1 - share) * drive.outward(patch)),
    );
    projection.faceVectors.combine(
      currents.speeds,
      [1, currents.speeds],
      [dt, forces.onFaces],
      [(share - 1) * dt, drive.onFaces],
    );
  }

  /** Starts from the last pressure, carried on at its last rate. */
  private solvePressure(time: number, dt: number): void {
    const { state, history, projection, discretisation } = this.parts;
    const { vectors } = discretisation;
    const { pressure, pressureRate } = state;
    const elapsed = (history.lastStep + dt) / 2;
    const request = this.request(inStepFrom('the pressure', time), dt);
    vectors.combine(this.earlier, [1, pressure]);
    vectors.combine(pressure, [1, pressure], [elapsed, pressureRate]);
    history.pressureScale = projection.solve(pressure, dt, request);
    const ofChange = history.lastStep > 0 ? 1 / elapsed : 0;
    vectors.combine(pressureRate, [ofChange, pressure], [-ofChange, this.earlier]);
  }

  private followPressure(): void {
    const { projection, state, forces } = this.parts;
    projection.findPull(state.pressure, forces.mobility);
    this.drive.renew();
  }

  private setCurrents(time: number, extra?: (patch: number) => number): void {
    const { composite, currents, projection } = this.parts;
    composite.halo.fill(this.undriven);
    this.toFaces.apply(this.undriven, currents.speeds);
    const components = componentsOf(this.undriven);
    components.forEach((component, axis) =>
      this.parts.transport.interfaces.meet(axis, component, currents.speeds),
    );
    this.outflows.setDischarges(components, extra);
    projection.admitInflows(time);
  }
}
