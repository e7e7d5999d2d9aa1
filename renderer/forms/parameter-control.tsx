import { useRef, useState } from 'react';
import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { beginGesture, editCase, useCase } from '../case/case-store.ts';
import { constantOf } from '../case/constants.ts';
import { type Literal, literalOf, written } from '../case/literals.ts';
import { tidy } from '../case/plain-values.ts';
import { entryNaming } from '../case/references.ts';
import { Slider } from '../controls/choices.tsx';
import { formatNumber, roundStep } from '../controls/format.ts';
import { ExpressionBox } from './expression-box.tsx';
import { NameBox } from './name-box.tsx';

const STEPS = 100;

/** From zero to about twice a number. */
function rangeAbout(number: number) {
  const step = tidy(roundStep((2 * Math.abs(number) || 1) / STEPS));
  const end = tidy(step * Math.ceil((2 * Math.abs(number) || 1) / step));
  return { min: number > 0 ? 0 : -end, max: number < 0 ? 0 : end, step };
}

function ParameterSlider({ place, literal }: { place: Key; literal: Literal }) {
  const { number, unit } = literal;
  // The range holds still under the slider's own moves, and follows any other change.
  const [slid, setSlid] = useState({ number, range: rangeAbout(number) });
  const range = slid.number === number ? slid.range : rangeAbout(number);
  const drag = useRef<ReturnType<typeof beginGesture>>(undefined);
  const slide = (moved: number): void => {
    const value = written(moved, unit);
    if (drag.current) drag.current(withValue(useCase.getState().data, place, value));
    else editCase(place, value);
    const reached = literalOf(valueAt(useCase.getState().data, place));
    setSlid({ number: reached?.number ?? moved, range });
  };
  const release = (): void => {
    drag.current = undefined;
    if (Math.abs(number) >= Math.max(range.max, -range.min)) {
      setSlid({ number, range: rangeAbout(number) });
    }
  };
  return (
    <div
      className="cluster slide"
      onPointerDown={() => (drag.current = beginGesture())}
      onPointerUp={release}
      onPointerCancel={release}
      onKeyUp={release}
    >
      <Slider label={`Slide ${place.at(-1)}`} {...range} value={number} onChange={slide} />
    </div>
  );
}

export function ParameterControl({ name, isFaulty }: { name: string; isFaulty: boolean }) {
  const data = useCase((state) => state.data);
  const place = ['parameters', name];
  const value = valueAt(data, place);
  const literal = literalOf(value);
  const result = literal ? undefined : constantOf(data, value);
  return (
    <div className="parameter">
      <NameBox label={`Rename ${name}`} naming={entryNaming(data, ['parameters'], name)} />
      <ExpressionBox
        label={`Value of ${name}`}
        aria-invalid={isFaulty}
        value={value}
        onType={(typed) => editCase(place, typed ?? '')}
      />
      {literal && <ParameterSlider place={place} literal={literal} />}
      {result !== undefined && (
        <span className="note result" title="In SI">
          = {formatNumber(result, 6)}
        </span>
      )}
    </div>
  );
}
