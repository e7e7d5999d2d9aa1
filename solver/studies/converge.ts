import { rounded } from '../common/numbers.ts';
import type { Case } from '../case/schema/case.ts';
import { InputError } from '../common/errors.ts';
import { baseGrid } from '../geometry/grid.ts';
import type { ErrorNorms } from '../models/model.ts';
import type { CellFields } from '../output/cell-fields.ts';
import { monitorColumns, type Summary } from '../run/summary.ts';
import { type BaseFields, differenceOf, isNested } from './field-differences.ts';
import { extrapolate, type Extrapolation, orderOfChanges, orderOfErrors } from './richardson.ts';
import { runFolder, Series, STUDY_VERSION, type StudyOptions, variantOf } from './series.ts';

/** A case is also run at half its resolution if that leaves this many cells along its longest axis. */
const FEWEST_CELLS = 16;

export interface ConvergeOptions extends StudyOptions {
  /** What each run multiplies the case's cell counts by. */
  readonly factors?: readonly number[];
}

export interface FieldConvergence {
  /** The norms are those of each run against `exact`, or of each run against the next. */
  readonly against: 'exact' | 'next';
  readonly norms: readonly ErrorNorms[];
  /** From each of the norms to the next. */
  readonly orders: readonly ErrorNorms[];
}

/** What `kerf converge --json` prints. */
export interface Convergence extends Pick<Summary, 'version' | 'status' | 'failure'> {
  /** Those that came to their end, coarsest first. */
  readonly runs: readonly {
    readonly folder: string;
    readonly factor: number;
    readonly cells: readonly number[];
    readonly steps: number;
    readonly time: number;
    readonly seconds: number;
  }[];
  readonly fields: Readonly<Record<string, FieldConvergence>>;
  /** By the columns of `monitors.csv`. */
  readonly monitors: Readonly<Record<string, Extrapolation & { readonly values: number[] }>>;
  readonly warnings: readonly string[];
}

interface Trial {
  readonly setup: Case;
  /** What the rounded cell counts come to. */
  readonly factor: number;
}

interface Outcome extends Trial {
  readonly summary: Summary;
  /** From the run before, for the fields without `exact`, if the grids nest. */
  readonly differences?: Readonly<Record<string, ErrorNorms>>;
}

const cellsOf = ({ domain }: Case): number[] => domain.cells.slice(0, domain.dimension);

function usualFactors(setup: Case): number[] {
  const cells = cellsOf(setup);
  const halves = cells.every((count) => count % 2 === 0) && Math.max(...cells) >= 2 * FEWEST_CELLS;
  return halves ? [0.5, 1, 2] : [1, 2, 4];
}

function trialAt(setup: Case, wanted: number): Trial {
  const given = cellsOf(setup);
  const cells = given.map((count) => Math.max(1, Math.round(count * wanted)));
  const growth = cells.reduce((all, count, axis) => (all * count) / given[axis], 1);
  const factor = rounded(growth ** (1 / cells.length), 12);
  const { step, maxSteps } = setup.time ?? {};
  const overrides = [
    `domain.cells=[${cells.join()}]`,
    ...(step ? [`time.step=${step / factor}`] : []),
    ...(maxSteps ? [`time.maxSteps=${Math.round(maxSteps * factor)}`] : []),
  ];
  return { setup: variantOf(setup, overrides), factor };
}

function trialsOf({ setup, factors = usualFactors(setup) }: ConvergeOptions): Trial[] {
  const trials = factors.toSorted((a, b) => a - b).map((factor) => trialAt(setup, factor));
  if (new Set(trials.map(({ factor }) => factor)).size >= Math.max(2, trials.length)) return trials;
  const cause = 'a study needs two factors or more, which give different numbers of cells.';
  throw new InputError({ file: `--factors ${factors.join()}`, cause });
}

/** The order from each of the norms to the next. */
function ordersOf(norms: readonly ErrorNorms[], order: (run: number, pair: number[]) => number) {
  return norms.slice(1).map((finer, run): ErrorNorms => {
    const of = (norm: keyof ErrorNorms): number => order(run, [norms[run][norm], finer[norm]]);
    return { l1: of('l1'), l2: of('l2'), linf: of('linf') };
  });
}

function fieldsOf(outcomes: readonly Outcome[]): Convergence['fields'] {
  const factors = outcomes.map(({ factor }) => factor);
  const exact = Object.keys(outcomes[0]?.summary.errors ?? {}).map((name) => {
    const norms = outcomes.map(({ summary }) => summary.errors[name]);
    const orders = ordersOf(norms, (run, pair) => orderOfErrors(factors.slice(run), pair));
    return [name, { against: 'exact', norms, orders }] as const;
  });
  const compared = Object.keys(outcomes[1]?.differences ?? {}).map((name) => {
    const norms = outcomes.slice(1).map(({ differences }) => differences![name]);
    const orders = ordersOf(norms, (run, pair) => orderOfChanges(factors.slice(run), pair));
    return [name, { against: 'next', norms, orders }] as const;
  });
  return Object.fromEntries<FieldConvergence>([...exact, ...compared]);
}

function monitorsOf(outcomes: readonly Outcome[]): Convergence['monitors'] {
  if (outcomes.length < 2) return {};
  const factors = outcomes.map(({ factor }) => factor);
  const rows = outcomes.map(({ summary }) => monitorColumns(summary.monitors));
  const { order } = outcomes[0].setup.numerics;
  return Object.fromEntries(
    Object.keys(rows[0]).map((column) => {
      const values = rows.map((row) => row[column]);
      return [column, { values, ...extrapolate(factors, values, order) }];
    }),
  );
}

function warningsOf(outcomes: readonly Outcome[], nests: boolean): string[] {
  const summaries = outcomes.map(({ summary }) => summary);
  const unsteady = summaries.filter(({ steady }) => !steady);
  return [
    !nests && 'Fields without "exact" are compared only if each grid divides the one before.',
    summaries.some(({ steady }) => steady === false) && 'Not every run became steady.',
    unsteady.some(({ time }) => Math.abs(time - unsteady[0].time) > 1e-9 * time) &&
      'The runs ended at different times, so their differences are not those of the cells alone.',
  ].filter((warning) => typeof warning === 'string');
}

function reportOf(outcomes: readonly Outcome[], nests: boolean) {
  const runs = outcomes.map(({ setup, factor, summary: { steps, time, seconds } }, index) => ({
    folder: runFolder(index),
    factor,
    cells: cellsOf(setup),
    steps,
    time,
    seconds: seconds.setup + seconds.solve + seconds.output,
  }));
  const warnings = warningsOf(outcomes, nests);
  return { runs, fields: fieldsOf(outcomes), monitors: monitorsOf(outcomes), warnings };
}

function differencesOf({ ranges, errors }: Summary, coarse: BaseFields, fine: BaseFields) {
  const names = Object.keys(ranges).filter((name) => !Object.hasOwn(errors, name));
  return Object.fromEntries(names.map((name) => [name, differenceOf(name, coarse, fine)]));
}

/** Runs a case at several resolutions. A run that fails or is stopped ends the study. */
export async function converge(options: ConvergeOptions): Promise<Convergence> {
  const trials = trialsOf(options);
  const grids = trials.map(({ setup }) => baseGrid(setup.domain));
  const nests = grids.slice(1).every((grid, index) => isNested(grids[index], grid));
  const outcomes: Outcome[] = [];
  return Series.hold(options, trials.length, async (series) => {
    const record = (status: Summary['status'], failure?: string): Convergence =>
      series.record({ version: STUDY_VERSION, status, failure, ...reportOf(outcomes, nests) });
    let coarser: BaseFields | undefined;
    for (const [index, trial] of trials.entries()) {
      record('stopped');
      const own = { grid: grids[index], boxes: [] as readonly CellFields[] };
      const onFields = nests ? (boxes: typeof own.boxes) => (own.boxes = boxes) : undefined;
      const summary = await series.run(index, { setup: trial.setup, onFields });
      if (summary.failure) return record('failed', `${runFolder(index)}: ${summary.failure}`);
      if (options.signal?.aborted) return record('stopped');
      const differences = coarser && differencesOf(summary, coarser, own);
      outcomes.push({ ...trial, summary, differences });
      if (nests) coarser = own;
    }
    return record('finished');
  });
}
