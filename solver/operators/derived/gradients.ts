import type { Expression } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { each } from '../../kernel/math.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { deliver } from '../../parallel/messages.ts';
import { sweepOf } from '../layout.ts';
import type { LevelFields } from '../level-fields.ts';
import { blankValues, evaluateInto } from '../level-values.ts';
import { fittedSlopes } from '../slopes.kernel.ts';
import type { Space } from '../space.ts';
import { type Surroundings, surroundingsAt } from '../surroundings.ts';
import { differentiate, gradientFields, type GradientSettings } from './gradients.kernel.ts';

/** The volumes in which differences along the axes will not do. Collective. */
function irregularKeys(space: Space): number[] {
  const { communicator, directory, groups, layout } = space;
  const cut = [...layout.blocks.values()].flatMap((block) => directory.cutKeys(block));
  if (space.valuesAt === 'centres') return cut;
  const offCentre = [...new Set([...cut, ...groups.placements.keys()])];
  const beside = surroundingsAt(space, offCentre).flatMap(({ neighbours }) => neighbours);
  return [...new Set([...offCentre, ...deliver(communicator, beside, directory.rankOf)])];
}

/** Works out `GRADIENT_FIELDS` on one level, from that level alone. All calls are collective. */
export class Gradients {
  private readonly settings: GradientSettings;
  private readonly loop;
  private readonly sources: ValueArray;
  private readonly sites: readonly number[];
  private readonly surroundings: readonly Surroundings[];
  /** The sources in each irregular volume's neighbours in turn. */
  private readonly gathered: ValueArray;
  private readonly gathering: CopyPlan;

  constructor(space: Space) {
    const { engine, layout, directory, communicator } = space;
    const { dimension, spacing } = layout.grid;
    const keys = irregularKeys(space);
    this.settings = { dimension, spacing, isWide: layout.ghostWidth > 1 };
    this.loop = engine.loop(differentiate, this.settings);
    this.sources = blankValues(space, dimension + 2);
    this.sites = keys.map(directory.siteOf);
    this.surroundings = surroundingsAt(space, keys);
    const wanted = this.surroundings.flatMap(({ neighbours }) => neighbours);
    const plan = new CopyPlanBuilder(communicator);
    wanted.forEach((key, slot) => plan.want({ rank: directory.rankOf(key), name: key }, slot));
    this.gathering = plan.build(directory.siteOf);
    this.gathered = engine.heap.values(wanted.length, dimension + 2);
  }

  /** `expressions` give the velocity, the density and v/r. */
  write(result: ValueArray, level: LevelFields, expressions: readonly Expression[]): void {
    const { sources } = this;
    expressions.forEach((expression, component) =>
      evaluateInto(sources.component(component), level, { expression, time: 0 }),
    );
    level.space.ghosts.apply(sources);
    for (const block of level.space.layout.blocks.values()) {
      const [source, target] = [sources.from(block.base), result.from(block.base)];
      this.loop(sweepOf(block), { source, result: target });
    }
    this.gathering.apply(sources, this.gathered);
    this.writeIrregular(result);
  }

  private writeIrregular(result: ValueArray): void {
    const { sources, gathered, settings } = this;
    const { dimension } = settings;
    let first = 0;
    this.surroundings.forEach((around, row) => {
      const site = this.sites[row];
      const slopes = each(dimension + 1, (component) => {
        const differences = around.neighbours.map(
          (_, link) => gathered.get(first + link, component) - sources.get(site, component),
        );
        return fittedSlopes(differences, around, dimension);
      });
      result.setAll(site, 0, gradientFields(slopes, sources.get(site, dimension + 1), settings));
      first += around.neighbours.length;
    });
  }
}
