import { expect, it } from 'vitest';
import { caseOfKeys } from '../case/parse-case.ts';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { Schedule } from './schedule.ts';

const refinement = { levels: 1, where: [{ when: 'x < 0' }] };

it('gives more spare room while meshes are short-lived, and takes it back', () => {
  const keys = { domain: unitDomain(8, 8), refinement, time: { end: 1, cfl: 1 } };
  const schedule = new Schedule(caseOfKeys(keys), 1);
  const reachAfter = (...changes) => {
    for (const steps of changes) schedule.noteChangeAfter(steps);
    return schedule.reachOn(0, [1]);
  };
  const [first, hurried, calm] = [[], [4, 8, 12], [112, 212, 312]].map((changes) =>
    reachAfter(...changes),
  );
  expect(hurried.needed).toEqual(first.needed);
  expect(hurried.wanted[0]).toBeGreaterThan(first.wanted[0]);
  expect(calm).toEqual(first);
});
