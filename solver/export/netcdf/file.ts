import type { File } from 'h5wasm';
import { type Attributes, setAttributes, writeHdf5 } from '../hdf5.ts';

const TYPE_CODES = { double: '<d', single: '<f', byte: '<b' };
const ARRAYS = { double: Float64Array, single: Float32Array, byte: Int8Array };
export type ValueType = keyof typeof TYPE_CODES;

/** NetCDF's own mark for a missing value, in either precision. */
const FILL_VALUE = 9.969209968386869e36;

export interface VariableLayout {
  /** Slowest first. */
  readonly dimensions: readonly string[];
  readonly type: ValueType;
  /** Whether it may hold NaN, which is written as missing. */
  readonly hasGaps?: boolean;
}

/** Writes the values of a variable, or of one index of its first dimension. */
export type Writer = (values: ArrayLike<number>, index?: number) => void;

/** A NetCDF-4 file is an HDF5 file whose dimensions are "dimension scales". */
export class NetcdfFile {
  private readonly file: File;
  private readonly sizes = new Map<string, number>();

  private constructor(file: File) {
    this.file = file;
  }

  static write(path: string, attributes: Attributes, fill: (file: NetcdfFile) => void) {
    return writeHdf5(path, (file) => {
      setAttributes(file, attributes);
      fill(new NetcdfFile(file));
    });
  }

  /** A dimension, with the variable that holds its coordinates. */
  addCoordinate(name: string, values: readonly number[], attributes: Attributes): void {
    const data = Float64Array.from(values);
    const dataset = this.file.create_dataset({ name, data, track_order: true });
    dataset.make_scale(name);
    setAttributes(dataset, attributes);
    this.sizes.set(name, values.length);
  }

  /** A variable that is there for its attributes. */
  addContainer(name: string, attributes: Attributes): void {
    const data = Int32Array.of(0);
    setAttributes(this.file.create_dataset({ name, data, shape: [] }), attributes);
  }

  addVariable(name: string, layout: VariableLayout, attributes: Attributes): Writer {
    const { dimensions, type, hasGaps } = layout;
    const shape = dimensions.map((dimension) => this.sizes.get(dimension)!);
    const dataset = this.file.create_dataset({
      name,
      data: new ARRAYS[type](0),
      dtype: TYPE_CODES[type],
      shape: shape.with(0, 0),
      maxshape: shape,
      chunks: shape.map((size, axis) =>
        axis < shape.length - 2 || dimensions[axis] === 'time' ? 1 : size,
      ),
      compression: 'gzip',
      compression_opts: 1,
      track_order: true,
    });
    dataset.resize(shape);
    dimensions.forEach((dimension, axis) => dataset.attach_scale(axis, `/${dimension}`));
    const missing = hasGaps ? FILL_VALUE : undefined;
    setAttributes(dataset, { ...attributes, _FillValue: missing }, TYPE_CODES[type]);
    return (values, index) => {
      const data = new ARRAYS[type](values.length);
      for (let item = 0; item < data.length; item++)
        data[item] = Number.isNaN(values[item]) ? (missing ?? 0) : values[item];
      dataset.write_slice(index === undefined ? [] : [[index, index + 1]], data);
    };
  }
}
