function copyOf(numbers: readonly number[]): number[] {
  const copy: number[] = [];
  for (const number of numbers) copy.push(number);
  return copy;
}

function visit(value: unknown, seen: Set<object>): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value) && value.every((entry) => typeof entry === 'number')) {
    return copyOf(value);
  }
  if (seen.has(value)) return value;
  seen.add(value);
  if (value instanceof Map) value.forEach((entry, key) => value.set(key, visit(entry, seen)));
  const fields = value as Record<string, unknown>;
  for (const key of Object.keys(fields)) fields[key] = visit(fields[key], seen);
  return value;
}

/**
 * Replaces each list of numbers in some data that has come from another thread. V8 deserialises them
 * with every number boxed, and a function that has met one such vector boxes all others from then on.
 */
export const unboxed = <Data>(data: Data): Data => visit(data, new Set()) as Data;
