import { join } from 'node:path';
import hdf5 from 'h5wasm/node';
import { bytesOf } from '../binary.ts';
import { scratchFolder } from './files.ts';

// Both writers take variables as `{ name: { dimensions, values, attributes } }`. A variable that
// has no `dimensions` is a coordinate, and gives the dimension of its own name.

const TYPE_CODES = { Int16Array: 3, Float32Array: 5, Float64Array: 6 };

const integers = (...values) => bytesOf(new Int32Array(values)).swap32();
const padded = (bytes) => Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
const text = (string) => Buffer.concat([integers(string.length), padded(Buffer.from(string))]);
const bigEndian = (values) =>
  padded(bytesOf(values.slice())[`swap${8 * values.BYTES_PER_ELEMENT}`]());
const list = (tag, items) =>
  Buffer.concat([integers(items.length > 0 ? tag : 0, items.length), ...items]);

function attribute([name, value]) {
  if (typeof value === 'string') return Buffer.concat([text(name), integers(2), text(value)]);
  return Buffer.concat([text(name), integers(6, 1), bigEndian(Float64Array.of(value))]);
}

export function netcdf3(variables) {
  const entries = Object.entries(variables);
  const axes = entries.filter(([, { dimensions }]) => !dimensions).map(([name]) => name);
  const bodies = entries.map(([, { values }]) => bigEndian(values));
  const header = (start) => {
    const described = entries.map(
      ([name, { dimensions = [name], values, attributes = {} }], index) =>
        Buffer.concat([
          text(name),
          integers(dimensions.length, ...dimensions.map((axis) => axes.indexOf(axis))),
          list(12, Object.entries(attributes).map(attribute)),
          integers(
            TYPE_CODES[values.constructor.name],
            bodies[index].length,
            start + Buffer.concat(bodies.slice(0, index)).length,
          ),
        ]),
    );
    const sizes = axes.map((axis) =>
      Buffer.concat([text(axis), integers(variables[axis].values.length)]),
    );
    return Buffer.concat([
      Buffer.from('CDF\x01'),
      integers(0),
      list(10, sizes),
      list(12, []),
      list(11, described),
    ]);
  };
  return Buffer.concat([header(header(0).length), ...bodies]);
}

/** Returns the path of a new file. */
export async function netcdf4(variables) {
  await hdf5.ready;
  const path = join(scratchFolder(), 'data');
  const file = new hdf5.File(path, 'w');
  for (const [name, { dimensions, values, attributes = {} }] of Object.entries(variables)) {
    const shape = dimensions?.map((axis) => variables[axis].values.length);
    const dataset = file.create_dataset({ name, data: values, shape });
    for (const [key, value] of Object.entries(attributes)) dataset.create_attribute(key, value);
    if (!dimensions) dataset.make_scale(name);
    dimensions?.forEach((axis, index) => dataset.attach_scale(index, axis));
  }
  file.close();
  return path;
}
