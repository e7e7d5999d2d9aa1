import { createRequire } from 'node:module';
import { InputError } from '../common/errors.ts';
import { isMpichLauncher } from './launcher.ts';

const OPEN_MPI = ['libmpi.so.40', 'libmpi.40.dylib'];
const MPICH = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];
/** MPICH's handles are numbers, which its binary interface fixes. */
const MPICH_HANDLES = { world: 0x44000000, byte: 0x4c00010d };
const THREAD_FUNNELED = 1;
const MOST_VERSION_BYTES = 8192;

/** A shared library, as koffi gives it. */
interface Library {
  func(name: string, result: string, parameters: string[]): (...values: unknown[]) => number;
  symbol(name: string): unknown;
}

interface Koffi {
  load(name: string, options: { global: boolean }): Library;
}

/** Bytes for or from each rank, in one buffer. */
export interface Parcels {
  readonly bytes: Uint8Array;
  readonly lengths: Int32Array;
  readonly starts: Int32Array;
}

/** The few calls of MPI that Kerf makes, on all ranks of the job. An error in one ends the job. */
export interface Mpi {
  readonly rank: number;
  readonly size: number;
  /** With the same number of bytes for each rank. */
  allToAll(outgoing: Uint8Array, incoming: Uint8Array): void;
  allToAllVarying(outgoing: Parcels, incoming: Parcels): void;
  finalize(): void;
}

function loadLibrary(): Library {
  // It is native code, which only MPI needs.
  const koffi = createRequire(import.meta.url)('koffi') as Koffi;
  const chosen = process.env.KERF_MPI_LIBRARY;
  const usual = isMpichLauncher() ? [...MPICH, ...OPEN_MPI] : [...OPEN_MPI, ...MPICH];
  const names = chosen ? [chosen] : usual;
  for (const name of names) {
    try {
      // Open MPI's plug-ins look for its symbols.
      return koffi.load(name, { global: true });
    } catch {
      continue;
    }
  }
  const advice = 'Install Open MPI or MPICH, or give its library in KERF_MPI_LIBRARY.';
  throw new InputError({ file: '--mpi', cause: `none of ${names.join(', ')} loads. ${advice}` });
}

function handlesOf(library: Library): { type: string; world: unknown; byte: unknown } {
  const version = Buffer.alloc(MOST_VERSION_BYTES);
  library.func('MPI_Get_library_version', 'int', ['void *', 'void *'])(version, new Int32Array(1));
  if (!version.includes('Open MPI')) return { type: 'int', ...MPICH_HANDLES };
  const [world, byte] = ['ompi_mpi_comm_world', 'ompi_mpi_byte'].map((name) =>
    library.symbol(name),
  );
  return { type: 'void *', world, byte };
}

/** Starts MPI on the calling thread, which alone may use it. */
export function startMpi(): Mpi {
  const library = loadLibrary();
  const { type, world, byte } = handlesOf(library);
  const bind = (name: string, ...parameters: string[]) => library.func(name, 'int', parameters);
  const ask = (name: string): number => {
    const answer = new Int32Array(1);
    bind(name, type, 'void *')(world, answer);
    return answer[0];
  };
  const start = bind('MPI_Init_thread', 'void *', 'void *', 'int', 'void *');
  start(null, null, THREAD_FUNNELED, new Int32Array(1));
  const [even, varying] = [
    ['void *', 'int', type],
    ['void *', 'void *', 'void *', type],
  ];
  const allToAll = bind('MPI_Alltoall', ...even, ...even, type);
  const allToAllVarying = bind('MPI_Alltoallv', ...varying, ...varying, type);
  const size = ask('MPI_Comm_size');
  const listed = ({ bytes, lengths, starts }: Parcels) => [bytes, lengths, starts, byte];
  return {
    rank: ask('MPI_Comm_rank'),
    size,
    allToAll(outgoing, incoming) {
      const each = outgoing.length / size;
      allToAll(outgoing, each, byte, incoming, each, byte, world);
    },
    allToAllVarying: (outgoing, incoming) =>
      void allToAllVarying(...listed(outgoing), ...listed(incoming), world),
    finalize: () => void bind('MPI_Finalize')(),
  };
}
