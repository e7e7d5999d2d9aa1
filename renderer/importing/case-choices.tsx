import type { Inspection } from '../../solver/import/inspection.ts';
import { Checkbox, Segments } from '../controls/choices.tsx';
import type { Choices } from './finish-import.ts';

const ROLES = [
  { value: 'solid', label: 'An obstacle' },
  { value: 'fluid', label: 'The fluid' },
] as const;

/** Keys that belong to one dimension only. */
const DIMENSION_KEYS = ['section', 'transect', 'crop'];

const without = (keys: Choices['keys'], names: readonly string[]): Choices['keys'] =>
  Object.fromEntries(Object.entries(keys).filter(([name]) => !names.includes(name)));

interface Props {
  readonly inspection: Inspection;
  readonly choices: Choices;
  readonly onChange: (choices: Choices) => void;
}

/** What the file is to the case: an obstacle or the fluid, in 3D or as a section. */
export function CaseChoices({ inspection, choices, onChange }: Props) {
  const { keys, role, dimension } = choices;
  const isTerrain = inspection.kind === 'terrain';
  const hasOpenEnds = inspection.kind === 'surface' && inspection.holes.length > 0;
  // The proposal caps a vessel's ends unless it is given an empty list.
  const setCapped = (isCapped: boolean): void =>
    onChange({
      ...choices,
      role: 'fluid',
      keys: isCapped ? without(keys, ['caps']) : { ...keys, caps: [] },
    });
  return (
    <div className="rows case-choices">
      {!isTerrain && (
        <div className="row">
          <span>It is</span>
          <Segments
            label="Role"
            choices={ROLES}
            value={role}
            onChange={(chosen) => onChange({ ...choices, role: chosen })}
          />
        </div>
      )}
      {hasOpenEnds && (
        <div className="row">
          <span>Open ends</span>
          <Checkbox
            label="Cap them as an inlet and outlets"
            value={role === 'fluid' && !('caps' in keys)}
            onChange={setCapped}
          />
        </div>
      )}
      <div className="row">
        <span>Case</span>
        <Segments<2 | 3>
          label="Dimension"
          choices={[
            { value: 3, label: '3D' },
            { value: 2, label: isTerrain ? '2D transect' : '2D section' },
          ]}
          value={dimension}
          onChange={(chosen) =>
            onChange({ role, dimension: chosen, keys: without(keys, DIMENSION_KEYS) })
          }
        />
      </div>
    </div>
  );
}
