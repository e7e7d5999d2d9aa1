import { SlidersHorizontal } from 'lucide-react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { textOf, typedValue } from '../case/plain-values.ts';
import { IconButton } from '../controls/buttons.tsx';
import { Checkbox, type Choice, choicesOf, Select } from '../controls/choices.tsx';
import { TextBox } from '../controls/text-box.tsx';
import { FIELD_MAPS } from './colours.ts';
import { useView, type WallStyle } from './view-store.ts';

const WALL_STYLES: readonly Choice<WallStyle>[] = [
  { value: 'cut', label: 'Cut at the slice' },
  { value: 'glass', label: 'Glass' },
  { value: 'solid', label: 'Solid' },
  { value: 'hidden', label: 'Hidden' },
];

function numberOf(typed: string): number | undefined {
  const value = typedValue(typed);
  return typeof value === 'number' ? value : undefined;
}

function RangeEnd({ end }: { end: 'low' | 'high' }) {
  return (
    <TextBox
      label={`Range ${end}`}
      placeholder="auto"
      text={textOf(useView((view) => view[end]))}
      canonical={(typed) => textOf(numberOf(typed))}
      onType={(typed) => useView.setState({ [end]: numberOf(typed) })}
    />
  );
}

function Flag({
  name,
  label,
}: {
  name: 'isLogarithmic' | 'isSmooth' | 'showsBoxes';
  label: string;
}) {
  const value = useView((view) => view[name]);
  return (
    <Checkbox label={label} value={value} onChange={(on) => useView.setState({ [name]: on })} />
  );
}

function ColourOptions() {
  return (
    <>
      <span>Colours</span>
      <Select
        label="Colour map"
        choices={choicesOf(FIELD_MAPS)}
        value={useView(({ colourMap }) => colourMap)}
        onChange={(colourMap) => useView.setState({ colourMap })}
      />
      <span>Range</span>
      <div className="cluster">
        <RangeEnd end="low" />
        <RangeEnd end="high" />
      </div>
      <Flag name="isLogarithmic" label="Logarithmic scale" />
      <Flag name="isSmooth" label="Blend between cells" />
    </>
  );
}

export function DisplayOptions({ is3D }: { is3D: boolean }) {
  const { mode, walls } = useView();
  return (
    <DialogTrigger>
      <IconButton icon={SlidersHorizontal} label="Display options" />
      <Popover className="popover" placement="bottom end" offset={4}>
        <Dialog className="display-options" aria-label="Display options">
          {is3D && (
            <>
              <span>Walls</span>
              <Select
                label="Walls"
                choices={WALL_STYLES}
                value={walls}
                onChange={(style) => useView.setState({ walls: style })}
              />
            </>
          )}
          {mode === 'results' ? (
            <ColourOptions />
          ) : (
            <Flag name="showsBoxes" label="Boxes, by level" />
          )}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
