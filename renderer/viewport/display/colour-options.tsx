import { useState } from 'react';
import type { Picture, Range } from '../../../solver/view/scene.ts';
import { Button } from '../../controls/buttons.tsx';
import { choicesOf, Select } from '../../controls/choices.tsx';
import { formatNumber } from '../../controls/format.ts';
import { rangeOverFrames, useResults } from '../../runs/results-store.ts';
import { showFailure } from '../../shell/notices.ts';
import { FIELD_MAPS } from '../colours.ts';
import { useView } from '../view-store.ts';
import { Flag, Group, Optional } from './controls.tsx';

const MAPS = [{ value: undefined, label: 'Suit the field' }, ...choicesOf(FIELD_MAPS)];

function fixRange(range?: Range): void {
  const [low, high] = range?.map((end) => Number(end.toPrecision(7))) ?? [];
  useView.setState({ low, high });
}

export function ColourOptions({ picture: { range } }: { picture: Picture }) {
  const { colourMap, low, high } = useView();
  const frames = useResults(({ record }) => record?.frameTimes.length ?? 0);
  const [isScanning, setIsScanning] = useState(false);
  function scan(): void {
    setIsScanning(true);
    rangeOverFrames()
      .then(fixRange, showFailure)
      .finally(() => setIsScanning(false));
  }
  return (
    <Group title="Colours">
      <span>Map</span>
      <Select
        label="Colour map"
        choices={MAPS}
        value={colourMap}
        onChange={(map) => useView.setState({ colourMap: map })}
      />
      <span>Range</span>
      <div className="cluster">
        <Optional name="low" label="Range low" placeholder={formatNumber(range[0])} />
        <Optional name="high" label="Range high" placeholder={formatNumber(range[1])} />
      </div>
      <div className="buttons">
        <Button isDisabled={low === undefined && high === undefined} onPress={() => fixRange()}>
          Automatic
        </Button>
        <Button onPress={() => fixRange(range)}>This frame</Button>
        <Button isDisabled={frames < 2 || isScanning} onPress={scan}>
          All frames
        </Button>
      </div>
      <Flag name="isLogarithmic" label="Logarithmic" />
      <Flag name="isSmooth" label="Blend between cells" />
    </Group>
  );
}
