import { Combination } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import { Fit, type Focus, termCount } from './fit.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { REACH } from '../tiles.ts';

/** A polynomial wants this many points for each of its terms. */
const POINTS_PER_TERM = 1.5;
/** With no whole cell after one more step than this, there is no hope. */
const FEWEST_STEPS = 2;

export interface Question extends Focus {
  /** Says what is wanted of the polynomial. */
  ask(fit: Fit): void;
  /** Whether an answer is fit for use. If not, a wider fit is tried. */
  isSound(answer: Combination): boolean;
}

/** In the order in which to try them. */
export const DEGREES = [2, 1] as const;
export type Degree = (typeof DEGREES)[number];

/** Answers questions about a field from the smallest neighbourhood that gives a sound fit. */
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
  consult(question: Question, degree: Degree): Combination | undefined {
    const { members } = this;
    const { dimension } = this.composite;
    const fewest = POINTS_PER_TERM * termCount(dimension, degree) + 1;
    // A face's second end is a step away already.
    for (let steps = members.length - 1; steps < REACH; steps++) {
      members.grow();
      const isResolved = members.wholeCells >= dimension;
      if (isResolved && members.length > fewest && this.answers(question, degree))
        return this.answer;
      if (steps >= FEWEST_STEPS && members.wholeCells === 0) break;
    }
    return undefined;
  }

  private answers(question: Question, degree: Degree): boolean {
    const { members, fit, answer } = this;
    question.ask(fit.prepare(members, question, termCount(this.composite.dimension, degree)));
    fit.addTo(answer.clear());
    return question.isSound(answer);
  }
}
