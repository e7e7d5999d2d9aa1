import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { exportedFunctions, OPERATORS, rewriteKernel } from './rewrite.ts';

const TRACED = '?traced';

const sibling = (name: string): string => normalizePath(resolve(import.meta.dirname, name));

const importAll = (name: string, path: string): string =>
  `import * as ${name} from ${JSON.stringify(path)};`;

function redirect(specifier: string): string {
  if (specifier.endsWith('.kernel.ts')) return specifier + TRACED;
  return specifier.endsWith('/math.ts') ? sibling('symbolic-math.ts') : specifier;
}

/**
 * Gives each `*.kernel.ts` file a rewritten twin. The file itself stays as written, but for lines
 * at its end that pair each function it exports with the twin's.
 */
export function kernelPlugin(): Plugin {
  return {
    name: 'kerf-kernels',
    enforce: 'pre',
    transform: {
      filter: { id: /\.kernel\.ts(\?traced)?$/ },
      handler(source, id) {
        const operators = importAll(OPERATORS, sibling('operators.ts'));
        if (id.endsWith(TRACED)) {
          const rewritten = rewriteKernel(source, id.slice(0, -TRACED.length), redirect);
          return { code: `${rewritten}\n${operators}`, map: null };
        }
        const pairs = exportedFunctions(source, id).map(
          (name) => `${OPERATORS}.registerTwin(${name}, $twin.${name});`,
        );
        const code = [source, operators, importAll('$twin', id + TRACED), ...pairs].join('\n');
        return { code, map: null };
      },
    },
  };
}
