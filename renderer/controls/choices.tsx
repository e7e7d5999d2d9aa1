import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';

export interface Choice<Value> {
  readonly value: Value;
  readonly label: string;
  readonly isDisabled?: boolean;
}

interface Props<Value> {
  readonly label: string;
  readonly choices: readonly Choice<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** Choices that are their own labels. */
export const choicesOf = <Value extends string>(values: readonly Value[]): Choice<Value>[] =>
  values.map((value) => ({ value, label: value }));

/** A few choices, side by side. */
export function Segments<Value extends string | number>(props: Props<Value>) {
  const { label, choices, value, onChange } = props;
  return (
    <ToggleButtonGroup className="segments" aria-label={label} selectedKeys={[String(value)]}>
      {choices.map((choice) => (
        <ToggleButton
          key={choice.value}
          id={String(choice.value)}
          isDisabled={choice.isDisabled}
          onPress={() => onChange(choice.value)}
        >
          {choice.label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}

export function Select<Value>({ label, choices, value, onChange }: Props<Value>) {
  const selected = choices.findIndex((choice) => choice.value === value);
  return (
    <select
      aria-label={label}
      value={selected}
      onChange={({ target }) => onChange(choices[Number(target.value)].value)}
    >
      {selected < 0 && <option value={selected} disabled hidden />}
      {choices.map((choice, index) => (
        <option key={choice.label} value={index}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

export function Checkbox({ label, value, onChange }: Omit<Props<boolean>, 'choices'>) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

interface SliderProps extends Omit<Props<number>, 'choices'> {
  readonly min?: number;
  readonly max: number;
  readonly step?: number | 'any';
  readonly disabled?: boolean;
}

export function Slider({ label, onChange, ...range }: SliderProps) {
  return (
    <input
      type="range"
      aria-label={label}
      onChange={({ target }) => onChange(target.valueAsNumber)}
      {...range}
    />
  );
}
