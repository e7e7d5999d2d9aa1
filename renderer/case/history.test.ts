import { expect, test } from 'vitest';
import { EMPTY_HISTORY, recorded, redone, undone } from './history.ts';

function typed(...edits) {
  return edits.reduce(
    ({ text, history }, [next, origin, time]) => ({
      text: next,
      history: recorded(history, text, { origin, time }),
    }),
    { text: '', history: EMPTY_HISTORY },
  );
}

const undo = ({ text, history }) => undone(history, text);
const redo = ({ text, history }) => redone(history, text);

test('a burst of typing in one control is one step', () => {
  const state = typed(['a', 'x', 0], ['ab', 'x', 300], ['abc', 'y', 400], ['abcd', 'y', 5000]);
  expect([undo(state), undo(undo(state)), undo(undo(undo(state)))].map(({ text }) => text)).toEqual(
    ['abc', 'ab', ''],
  );
});

test('redo returns what was undone, until the next edit', () => {
  const back = undo(undo(typed(['a'], ['b'])));
  expect(redo(redo(redo(back))).text).toBe('b');
  expect(recorded(back.history, back.text, { time: 0 }).future).toEqual([]);
});
