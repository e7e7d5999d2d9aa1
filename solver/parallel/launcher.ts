// What mpirun, mpiexec or srun has told this process, which is known before MPI starts.

const told = (...names: string[]): number | undefined =>
  names.map((name) => Number(process.env[name] ?? NaN)).find(Number.isInteger);

export const launcherRank = (): number =>
  told('OMPI_COMM_WORLD_RANK', 'PMI_RANK', 'PMIX_RANK', 'SLURM_PROCID') ?? 0;

export const launcherSize = (): number | undefined =>
  told('OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'SLURM_STEP_NUM_TASKS');

/** MPICH's launcher, and Slurm's for it, speak PMI. */
export const isMpichLauncher = (): boolean =>
  told('PMI_SIZE') !== undefined && told('OMPI_COMM_WORLD_SIZE') === undefined;
