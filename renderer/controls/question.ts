import { create } from 'zustand';

interface Asked<Topic, Answer> {
  readonly topic: Topic;
  readonly answer: (answer?: Answer) => void;
}

/** Lets plain code await a dialog: `ask` opens it, and the component reads `useAsked`. */
export function createQuestion<Topic, Answer>() {
  const useAsked = create<{ asked?: Asked<Topic, Answer> }>(() => ({}));
  const ask = (topic: Topic): Promise<Answer | undefined> =>
    new Promise((resolve) => {
      const answer = (given?: Answer): void => {
        useAsked.setState({ asked: undefined });
        resolve(given);
      };
      useAsked.setState({ asked: { topic, answer } });
    });
  return { ask, useAsked };
}
