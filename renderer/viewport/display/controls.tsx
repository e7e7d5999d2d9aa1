// Controls that each set one entry of the view's state.
import { type ReactNode, useState } from 'react';
import { Checkbox, Slider } from '../../controls/choices.tsx';
import { NumberBox } from '../../controls/number-box.tsx';
import { useView, type ViewState } from '../view-store.ts';

type KeysOf<Value> = {
  [Key in keyof ViewState]-?: ViewState[Key] extends Value ? Key : never;
}[keyof ViewState];

export function Flag({ name, label }: { name: KeysOf<boolean>; label: string }) {
  const value = useView((view) => view[name]);
  return (
    <Checkbox label={label} value={value} onChange={(on) => useView.setState({ [name]: on })} />
  );
}

/** A flag, with a slider beside it and further controls below it while it is set. */
export function Layer(props: {
  name: KeysOf<boolean>;
  label: string;
  beside?: ReactNode;
  children?: ReactNode;
}) {
  const { name, label, beside, children } = props;
  const isOn = useView((view) => view[name]);
  return (
    <>
      <Flag name={name} label={label} />
      <div className="cluster">{isOn && beside}</div>
      {isOn && children && <div className="within">{children}</div>}
    </>
  );
}

export function Amount({
  name,
  ...range
}: {
  name: KeysOf<number>;
  label: string;
  min: number;
  max: number;
  step?: number;
}) {
  const value = useView((view) => view[name]);
  return (
    <>
      <Slider
        {...range}
        value={value}
        onChange={(amount) => useView.setState({ [name]: amount })}
      />
      <output className="muted">{value}</output>
    </>
  );
}

interface OptionalProps {
  readonly name: 'low' | 'high' | 'isoValue' | 'exaggeration';
  readonly label: string;
  /** What holds while the box is empty. */
  readonly placeholder: string;
  readonly isAllowed?: (value: number) => boolean;
}

export function Optional({ name, isAllowed = () => true, ...props }: OptionalProps) {
  const value = useView((view) => view[name]);
  const [refused, setRefused] = useState<number>();
  function type(typed: number | undefined): void {
    const isRefused = typed !== undefined && !isAllowed(typed);
    setRefused(isRefused ? typed : undefined);
    if (!isRefused) useView.setState({ [name]: typed });
  }
  return (
    <NumberBox
      {...props}
      value={refused ?? value}
      aria-invalid={refused !== undefined}
      onChange={type}
      onBlur={() => setRefused(undefined)}
    />
  );
}

export function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="options" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
