import { useState } from 'react';
import { AXIS_NAMES, type Vector, vectorOf } from '../../solver/common/vector.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { NumberBox } from '../controls/number-box.tsx';

interface CoordinateProps {
  readonly label: string;
  readonly scene: Scene;
  readonly axis: number;
  readonly share: number;
  readonly onChange: (share: number) => void;
}

/** A share of the domain, in metres. What is being typed stays, even if it lies outside the domain. */
export function Coordinate({ label, scene, axis, share, onChange }: CoordinateProps) {
  const [typed, setTyped] = useState<{ value?: number }>();
  const [low, side] = [scene.origin[axis], scene.extent[axis] * scene.metres];
  const decimals = Math.max(0, Math.ceil(4 - Math.log10(side)));
  function type(value: number | undefined): void {
    setTyped({ value });
    if (value !== undefined) onChange(Math.max(0, Math.min(1, (value - low) / side)));
  }
  return (
    <NumberBox
      label={`${label} ${AXIS_NAMES[axis]}`}
      value={typed ? typed.value : Number((low + share * side).toFixed(decimals))}
      onChange={type}
      onBlur={() => setTyped(undefined)}
    />
  );
}

interface Props {
  readonly label: string;
  readonly scene: Scene;
  readonly place: Vector;
  readonly onChange: (place: Vector) => void;
}

export function PlaceBoxes({ label, scene, place, onChange }: Props) {
  return (
    <div className="cluster">
      <span>{label}</span>
      {place.slice(0, scene.dimension).map((share, axis) => (
        <Coordinate
          key={axis}
          {...{ label, scene, axis, share }}
          onChange={(moved) =>
            onChange(vectorOf((other) => (other === axis ? moved : place[other])))
          }
        />
      ))}
      <span className="muted">m</span>
    </div>
  );
}
