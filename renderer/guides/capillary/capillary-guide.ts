import { Zap } from 'lucide-react';
import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { GAS_NAMES } from '../../../solver/case/gases.ts';
import { LENGTH_UNITS } from '../../../solver/case/schema/imported-shapes.ts';
import { AXIS_NAMES } from '../../../solver/common/vector.ts';
import { select } from '../../case/case-store.ts';
import {
  choice,
  type Field,
  type FieldGroup,
  path,
  perAxis,
  value,
  yaml,
} from '../../forms/field.ts';
import { showField } from '../../viewport/view-store.ts';
import type { Guide } from '../guide.ts';
import { CapillarySketch } from './capillary-sketch.tsx';

const BORE = value('bore', 'Bore', { unit: 'm', placeholder: '300 um' });

const SHAPE = [
  BORE,
  value('length', 'Length', { unit: 'm', placeholder: '6 mm' }),
  value('taper', 'Taper', { unit: 'exit / entry', placeholder: '1' }),
  choice('section', 'Section', { options: ['square'], placeholder: 'round' }),
];

const DIMENSION: Field = {
  key: ['dimension'],
  label: 'Tubes are',
  kind: 'choice',
  choices: [
    { value: undefined, label: 'round tubes (3D)' },
    { value: 2, label: 'ring slots (axisymmetric, fast)' },
  ],
};

const TUBES = [
  value('fill.tubes', 'Fill tubes', { placeholder: '2' }),
  DIMENSION,
  value('fill.inset', 'Inset', { unit: 'm', placeholder: 'a sixth of the length' }),
  value('fill.diameter', 'Tube diameter', { unit: 'm', placeholder: 'two thirds of the bore' }),
];

const TUBE_LENGTH = value('fill.length', 'Tube length', { unit: 'm', placeholder: 'one bore' });

const PLACES = [
  yaml('fill.at', 'Tubes at x', { placeholder: '[-2 mm, 0.5 mm]' }),
  yaml('fill.angles', 'Angles', { unit: '°', placeholder: '[0, 180]' }),
];

const SUPPLY: FieldGroup = {
  title: 'Gas',
  fields: [
    choice('gas', 'Gas', { options: GAS_NAMES }),
    yaml('fill.pressure', 'Supply', { unit: 'Pa', placeholder: '100 mbar' }),
    yaml('fill.flow', 'Or flow', { unit: 'kg/s', placeholder: 'such as 200 sccm' }),
    value('fill.valve', 'Valve', { placeholder: 'min(1, t / 2 us)' }),
    path('fill.file', 'Or a valve table', { placeholder: 'time and share' }),
    value('temperature', 'Temperature', { unit: 'K', placeholder: '20 degC' }),
  ],
  help: 'A list, such as [80 mbar, 40 mbar], gives each tube its own supply.',
};

const DISCHARGE: FieldGroup = {
  title: 'Discharge',
  isOptional: true,
  fields: [
    value('discharge.energy', 'Energy', { unit: 'J', placeholder: 'such as 5 uJ' }),
    value('discharge.duration', 'Pulse', { unit: 's', placeholder: '200 ns' }),
    value('discharge.at', 'Fires at', { unit: 's', placeholder: 'once filled' }),
    value('discharge.diameter', 'Column', { unit: 'm', placeholder: 'the bore' }),
  ],
  help: 'It only heats the gas. There is no ionisation and no magnetic field.',
};

const VACUUM = [
  value('vacuum.pressure', 'Vacuum pressure', { unit: 'Pa', placeholder: '0.01 mbar' }),
  value('vacuum.length', 'Vacuum length', { unit: 'm', placeholder: '3 bores, or 2 in 3D' }),
  value('vacuum.radius', 'Vacuum radius', { unit: 'm', placeholder: '1.5 bores, or 1 in 3D' }),
];

const GRID = [
  value('cells', 'Cells across', { placeholder: '8, or 12 if axisymmetric' }),
  yaml('symmetry', 'Mirrors', { placeholder: 'automatic, none or [x, z]' }),
  value('duration', 'Duration', { unit: 's', placeholder: 'until it has filled' }),
];

const CAD_READING = [
  choice('cad.role', 'The model is', { options: ['fluid'], placeholder: 'solid' }),
  choice('cad.unit', 'Unit', { options: LENGTH_UNITS, placeholder: "the file's, or m" }),
  choice('cad.axis', 'Bore along', { options: AXIS_NAMES, placeholder: 'the longest axis' }),
  perAxis(3, 'm')('cad.center', 'Middle of the bore'),
];

/** A field that has a value stays in sight, so that it can be emptied. */
function capillaryGroups(options: unknown): FieldGroup[] {
  const isGiven = ({ key }: Field): boolean => valueAt(options, key) !== undefined;
  const hasCad = valueAt(options, ['cad', 'file']) !== undefined;
  const shown = (fields: readonly Field[], applies: boolean): Field[] =>
    fields.filter((field) => applies || field === BORE || isGiven(field));
  const cad = [path('cad.file', 'CAD file'), ...shown(CAD_READING, hasCad)];
  return [
    { fields: shown([...SHAPE, ...TUBES], !hasCad) },
    SUPPLY,
    { title: 'Your own CAD', isOptional: true, fields: cad },
    {
      title: 'More about the tubes',
      isOptional: true,
      fields: [TUBE_LENGTH, ...shown(PLACES, !hasCad)],
    },
    DISCHARGE,
    { title: 'Vacuum', isOptional: true, fields: VACUUM },
    { title: 'Grid and time', isOptional: true, fields: GRID },
  ];
}

export const capillaryGuide: Guide = {
  template: 'capillary',
  label: 'Gas in a capillary',
  detail: 'The density that a laser meets',
  icon: Zap,
  defaults: { bore: '300 um', gas: 'hydrogen' },
  groups: capillaryGroups,
  Panel: CapillarySketch,
  onOpen() {
    select(['parameters']);
    showField('numberDensity');
  },
};
