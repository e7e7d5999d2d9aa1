import type { Dataset, Group } from 'h5wasm';
import { decodeNumbers, typeNamed, widthOf } from '../binary.ts';
import { readBytes } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';

/** A variable of either kind of NetCDF file. */
export interface Variable {
  readonly name: string;
  /** Slowest first. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: ReadonlyMap<string, unknown>;
  /** Its stored numbers. Text has none. */
  readonly read?: () => Float64Array;
}

export function textOf({ attributes }: Variable, ...keys: string[]): string {
  const value = keys.map((key) => attributes.get(key)).find((each) => each !== undefined);
  return typeof value === 'string' || Array.isArray(value)
    ? String(value).replaceAll('\0', '').trim()
    : '';
}

export function numbersOf({ attributes }: Variable, key: string): number[] {
  const value = attributes.get(key);
  if (value === undefined) return [];
  return typeof value === 'object' ? Array.from(Object(value), Number) : [Number(value)];
}

export const countOf = ({ shape }: Variable): number => shape.reduce((a, b) => a * b, 1);

/** The dimensions that are longer than one. */
export const axesOf = ({ dimensions, shape }: Variable): string[] =>
  dimensions.filter((_, axis) => shape[axis] > 1);

type Use<Result> = (variables: Variable[]) => Result;

export async function withNetcdf3<Result>(reading: Reading, use: Use<Result>): Promise<Result> {
  const { NetCDFReader } = await import('netcdfjs');
  const bytes = readBytes(reading);
  if (bytes[3] === 5)
    throw refusal(reading, 'it is in the CDF-5 format. Convert it with "nccopy -k nc4".');
  const { variables, dimensions, recordDimension } = new NetCDFReader(bytes);
  return use(
    variables.map(({ name, type: typeName, offset, record, ...variable }): Variable => {
      const shape = variable.dimensions.map(
        (index) => dimensions[index].size || recordDimension.length,
      );
      const type = typeName === 'char' ? undefined : typeNamed(typeName);
      // The library would give a list of boxed numbers, and zeros beyond the end of the file.
      const read =
        type &&
        ((): Float64Array => {
          const length = widthOf(type) * shape.slice(record ? 1 : 0).reduce((a, b) => a * b, 1);
          const starts = Array.from(
            { length: record ? shape[0] : 1 },
            (_, index) => offset + index * (recordDimension.recordStep ?? 0),
          );
          if (starts.some((start) => start + length > bytes.length)) {
            throw refusal(reading, `it is cut off within the variable "${name}"`);
          }
          const stored = Buffer.concat(
            starts.map((start) => bytes.subarray(start, start + length)),
          );
          return new Float64Array(decodeNumbers(stored, type, true));
        });
      const attributes: { name: string; type: string; value: unknown }[] = variable.attributes;
      return {
        name,
        shape,
        dimensions: variable.dimensions.map((index) => dimensions[index].name),
        attributes: new Map(
          attributes.map(({ name: key, type: kind, value }) => [
            key,
            kind === 'byte' ? Int8Array.from(Object(value)) : value,
          ]),
        ),
        read,
      };
    }),
  );
}

function variableOf(name: string, dataset: Dataset): Variable {
  const shape = dataset.shape ?? [];
  const [INTEGER, FLOAT] = [0, 1];
  const isPlain = ({ type }: { type: number }): boolean => type === INTEGER || type === FLOAT;
  const attributes = Object.entries(dataset.attrs)
    .filter(([key]) => !key.endsWith('_LIST'))
    .map(([key, attribute]) => [key, attribute.value] as const);
  // A dimension without coordinates is stored as an empty dataset, with a NAME that says so.
  const isBareDimension = JSON.stringify(dataset.attrs.NAME?.value ?? '').includes(
    'not a netCDF variable',
  );
  const read = (): Float64Array => {
    const { value } = dataset;
    const isWide = value instanceof BigInt64Array || value instanceof BigUint64Array;
    return isWide ? Float64Array.from(value, Number) : new Float64Array(Object(value));
  };
  return {
    name,
    shape,
    dimensions: shape.map(
      (_, axis) => dataset.get_attached_scales(axis)[0]?.split('/').at(-1) ?? name,
    ),
    attributes: new Map(attributes),
    read: isPlain(dataset.metadata) && !isBareDimension ? read : undefined,
  };
}

export async function withNetcdf4<Result>(reading: Reading, use: Use<Result>): Promise<Result> {
  const { default: hdf5 } = await import('h5wasm/node');
  (await hdf5.ready).activate_throwing_error_handler();
  const variablesIn = (group: Group, depth: number): Variable[] =>
    group.keys().flatMap((name) => {
      const entry = group.get(name);
      if (entry instanceof hdf5.Dataset) return [variableOf(name, entry)];
      return entry instanceof hdf5.Group && depth < 2 ? variablesIn(entry, depth + 1) : [];
    });
  const file = new hdf5.File(reading.path, 'r');
  try {
    return use(variablesIn(file, 0));
  } finally {
    file.close();
  }
}
