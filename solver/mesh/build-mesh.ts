import type { Case } from '../case/schema/case.ts';
import type { Imports } from '../import/imports.ts';
import type { Communicator } from '../parallel/communicator.ts';
import type { Mesh } from './mesh.ts';
import { Mesher, type MeshOptions } from './mesher.ts';

/** Builds a case's mesh. Every rank calls it, and each cuts and holds its own boxes. */
export function buildMesh(
  setup: Case,
  imports: Imports,
  communicator: Communicator,
  options: MeshOptions = {},
): Mesh {
  return { ...new Mesher({ setup, imports, communicator }, options).first };
}
