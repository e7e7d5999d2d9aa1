// As much of the WebAssembly binary format as the emitter needs.
import { type AddressType, MOST_PAGES } from '../allocator.ts';
import type { Instruction } from './graph.ts';

/** Bytes, nested as is convenient. */
export type Code = number | readonly Code[];

export const TYPES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value % 0x80) | 0x80, unsigned(Math.floor(value / 0x80))];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40
    ? value & 0x7f
    : [(value & 0x7f) | 0x80, signed(Math.floor(value / 0x80))];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const UNALIGNED: Code = [0, 0];

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const when = (condition: Code, body: Code): Code => [condition, 0x04, 0x40, body, 0x0b];

/** Runs `body` once, and again for as long as `condition` holds. */
export const repeat = (body: Code, condition: Code): Code => [
  0x03,
  0x40,
  body,
  condition,
  0x0d,
  0,
  0x0b,
];

const INTEGER_OPCODES = {
  i32: { constant: 0x41, load: 0x28, add: 0x6a, subtract: 0x6b, times: 0x6c, and: 0x71, ne: 0x47 },
  i64: { constant: 0x42, load: 0x34, add: 0x7c, subtract: 0x7d, times: 0x7e, and: 0x83, ne: 0x52 },
};

/** Arithmetic on sites and addresses. Tables hold 32-bit entries, whatever the type. */
export function integersOf(type: AddressType) {
  const opcodes = INTEGER_OPCODES[type];
  const constant = (value: number): Code => [
    opcodes.constant,
    signed(type === 'i32' ? value | 0 : value),
  ];
  return {
    type,
    constant,
    load: (address: Code): Code => [address, opcodes.load, UNALIGNED],
    add: (a: Code, b: Code): Code => [a, b, opcodes.add],
    subtract: (a: Code, b: Code): Code => [a, b, opcodes.subtract],
    times: (a: Code, factor: number): Code => [a, constant(factor), opcodes.times],
    and: (a: Code, mask: number): Code => [a, constant(mask), opcodes.and],
    differs: (a: Code, b: Code = constant(0)): Code => [a, b, opcodes.ne],
  };
}

export type Integers = ReturnType<typeof integersOf>;

export const lanes = {
  zero: [simd(0x0c), Array.from({ length: 16 }, () => 0)] as Code,
  load: (address: Code): Code => [address, simd(0x00), UNALIGNED],
  /** Loads one double into both lanes. */
  loadOne: (address: Code): Code => [address, simd(0x0a), UNALIGNED],
  loadInto: (vector: Code, lane: number, address: Code): Code => [
    address,
    vector,
    simd(0x57),
    UNALIGNED,
    lane,
  ],
  store: (address: Code, vector: Code): Code => [address, vector, simd(0x0b), UNALIGNED],
  storeOne: (address: Code, vector: Code, lane: number): Code => [
    address,
    vector,
    simd(0x5b),
    UNALIGNED,
    lane,
  ],
  splat: (double: Code): Code => [double, simd(0x14)],
  extract: (vector: Code, lane: number): Code => [vector, simd(0x21), lane],
  replace: (vector: Code, lane: number, double: Code): Code => [vector, double, simd(0x22), lane],
};

const OPCODES: Record<Instruction, number> = {
  eq: 0x47,
  ne: 0x48,
  lt: 0x49,
  gt: 0x4a,
  le: 0x4b,
  ge: 0x4c,
  not: 0x4d,
  and: 0x4e,
  or: 0x50,
  select: 0x52,
  floor: 0x75,
  abs: 0xec,
  neg: 0xed,
  sqrt: 0xef,
  add: 0xf0,
  sub: 0xf1,
  mul: 0xf2,
  div: 0xf3,
  pmin: 0xf6,
  pmax: 0xf7,
};

export const apply = (name: Instruction, ...operands: Code[]): Code => [
  operands,
  simd(OPCODES[name]),
];

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(flatten(code));
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);
const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];

export interface SweepFunction {
  /** The type of addresses, and of all the parameters. */
  readonly width: AddressType;
  readonly parameterCount: number;
  readonly localTypes: readonly number[];
  /** The imports `functions.0`, `functions.1`, …, each of two doubles. */
  readonly importCount: number;
  readonly body: Code;
}

/** A module that imports `heap.memory` and exports one function, `sweep`. */
export function encodeModule(sweep: SweepFunction): Uint8Array<ArrayBuffer> {
  const { width, parameterCount, localTypes, importCount, body } = sweep;
  const preamble = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const parameters = Array.from({ length: parameterCount }, () => TYPES[width]);
  const sweepType = [0x60, list(parameters), list([])];
  const importType = [0x60, list([TYPES.f64, TYPES.f64]), list([TYPES.f64])];
  const limits = width === 'i32' ? 0x03 : 0x07;
  const sharedMemory = [text('heap'), text('memory'), 0x02, limits, 1, unsigned(MOST_PAGES[width])];
  const functions = Array.from({ length: importCount }, (_, index) => [
    [text('functions'), text(String(index))],
    [0x00, 1],
  ]);
  const locals = list(localTypes.map((type) => [1, type]));
  return Uint8Array.from(
    flatten([
      preamble,
      section(1, [sweepType, importType]),
      section(2, [sharedMemory, ...functions]),
      section(3, [0]),
      section(7, [[text('sweep'), 0x00, unsigned(importCount)]]),
      section(10, [sized([locals, body, 0x0b])]),
    ]),
  );
}
