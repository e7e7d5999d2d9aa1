type Twin = (inputs: unknown, settings: unknown) => void;

const twins = new WeakMap<object, Twin>();

/** Pairs a function that a kernel file exports with its rewritten copy. */
export function registerTwin(original: object, rewritten: Twin): void {
  twins.set(original, rewritten);
}

export function twinOf(kernel: { readonly name: string }): Twin {
  const twin = twins.get(kernel);
  if (!twin) throw new Error(`${kernel.name} is not a function that a *.kernel.ts file exports.`);
  return twin;
}
