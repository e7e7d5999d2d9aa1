import { Combination } from '../linear/sparse-rows.ts';
import type { Composite } from './composite.ts';
import { Fit, type Focus, termCount } from './fit.ts';
import { Neighbourhood } from './neighbourhood.ts';

/** A quadratic wants this many points for each of its terms. */
const POINTS_PER_TERM = 1.5;

export interface Question extends Focus {
  /** Says what is wanted of the polynomial. */
  ask(fit: Fit): void;
  /** A fit that amplifies noise by more than this is not trusted. */
  readonly mostAmplification: number;
}

/** Answers questions about a field from a quadratic fit, or a linear one where that is safer. */
export class Fitter {
  readonly members: Neighbourhood;
  private readonly composite: Composite;
  private readonly fit: Fit;
  private readonly answer = new Combination();

  constructor(composite: Composite) {
    this.composite = composite;
    this.members = new Neighbourhood(composite);
    this.fit = new Fit(composite.dimension);
  }

  /**
   * Start `members` first. There is no answer where the grid does not resolve the fluid, since a
   * polynomial then says nothing. The answer lasts until the next question.
   */
  consult(question: Question): Combination | undefined {
    const { members, fit, answer } = this;
    const { dimension } = this.composite;
    const isRoundFace = members.length > 1;
    members.grow();
    for (let step = 1; step < 3; step++) {
      const isEnough = members.length > POINTS_PER_TERM * termCount(dimension, 2) + 1;
      if (isEnough && (isRoundFace || step > 1) && members.wholeCells >= dimension) break;
      members.grow();
    }
    if (members.wholeCells < dimension) return undefined;
    for (const degree of [2, 1] as const) {
      if (members.length <= termCount(dimension, degree) + 1) continue;
      question.ask(fit.prepare(members, question, termCount(dimension, degree)));
      fit.addTo(answer.clear());
      if (answer.amplification <= question.mostAmplification) return answer;
    }
    return undefined;
  }
}
