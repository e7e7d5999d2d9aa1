import { defineConfig, type OxlintOverride } from 'oxlint';

/** The folders of `solver/`. Each may import only from those before it. */
const SOLVER_LAYERS = [
  'common',
  'expression',
  'case',
  'messages',
  'kernel',
  'parallel',
  'import',
  'geometry',
  'mesh',
  'operators',
  'adapt',
  'linear',
  'composite',
  'output',
  'export',
  'templates',
  'view',
  'models',
  'run',
  'studies',
  'process',
  'bench',
  'verify',
];

function forbid(files: string, ...patterns: string[]): OxlintOverride {
  const message = 'Imports run one way: see docs/architecture.md.';
  return {
    files: [files],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: patterns.map((regex) => ({ regex, message })) },
      ],
    },
  };
}

const folders = (names: string[]): string => `^(\\.\\./)+(${names.join('|')})/`;
const ABOVE_SOLVER = ['main', 'renderer'];
const NOT_FOR_RENDERER = SOLVER_LAYERS.slice(SOLVER_LAYERS.indexOf('kernel'));

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'react'],
  categories: { correctness: 'error' },
  rules: {
    eqeqeq: 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
    'prefer-const': 'error',
    'import/no-cycle': 'error',
    'import/namespace': ['error', { allowComputed: true }],
    'typescript/no-explicit-any': 'error',
    'typescript/switch-exhaustiveness-check': [
      'error',
      { considerDefaultExhaustiveForUnions: true },
    ],
  },
  overrides: [
    forbid('solver/**', folders(ABOVE_SOLVER)),
    ...SOLVER_LAYERS.map((layer, index) =>
      forbid(`solver/${layer}/**`, folders([...SOLVER_LAYERS.slice(index + 1), ...ABOVE_SOLVER])),
    ),
    forbid('main/**', folders(['renderer'])),
    forbid('main/{host,web,cli}/**', folders(['renderer', 'electron']), '^electron$'),
    {
      files: ['renderer/**'],
      rules: {
        'no-restricted-imports': [
          'error',
          {
            patterns: [
              {
                regex: `^node:|${folders(['main', `solver/(${NOT_FOR_RENDERER.join('|')})`])}`,
                allowTypeImports: true,
                message: 'The renderer imports only the case, expressions and message types.',
              },
            ],
          },
        ],
      },
    },
    // A test may drive its subject through the layers above it.
    { files: ['**/*.test.ts', '**/testing/**'], rules: { 'no-restricted-imports': 'off' } },
  ],
});
