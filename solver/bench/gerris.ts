import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './programs.ts';

/** `cylinderWake` as four unit boxes of 128² cells. Sides slip unless they are told otherwise. */
const wakeInput = (end: number): string => `4 3 GfsSimulation GfsBox GfsGEdge {} {
  Time { end = ${end} }
  Refine 7
  Solid (x*x + y*y - 0.0625*0.0625)
  SourceViscosity 0.00125
  AdvectionParams { cfl = 0.8 }
  Init {} {
    U = 1
    V = (0.5*exp(-((x - 0.15)*(x - 0.15) + y*y)/0.01))
  }
  OutputTime { istep = 1 } stdout
}
GfsBox { left = Boundary { BcDirichlet U 1 } }
GfsBox {}
GfsBox {}
GfsBox { right = BoundaryOutflow }
1 2 right
2 3 right
3 4 right
`;

export interface GerrisRun {
  readonly steps: number;
  /** From the first step to the last, without its set-up. */
  readonly seconds: number;
}

/** Runs the cylinder's wake in Gerris, or says why it could not. */
export function wakeInGerris(end: number): GerrisRun | string {
  const { error, status, stdout, stderr } = inScratchFolder((cwd) => {
    writeFileSync(join(cwd, 'wake.gfs'), wakeInput(end));
    return spawnSync('gerris2D', ['wake.gfs'], { cwd, encoding: 'utf8' });
  });
  if (error) return 'gerris2D did not start. Debian has it in gerris, with libgfs-dev.';
  const lines = [...stdout.matchAll(/step:\s*(\d+) .* real:\s*([\d.]+)/g)];
  const last = lines.at(-1);
  if (status !== 0 || !last) {
    return `gerris2D failed; it needs libgfs-dev and gcc. ${stderr.trim().split('\n').at(-1)}`;
  }
  return { steps: Number(last[1]), seconds: Number(last[2]) - Number(lines[0][2]) };
}
