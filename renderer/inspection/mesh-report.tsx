import { LocateFixed } from 'lucide-react';
import { useState } from 'react';
import { vectorOf } from '../../solver/common/vector.ts';
import type { MeshReport as Report } from '../../solver/mesh/mesh.ts';
import type { MeshSurvey } from '../../solver/view/inspection/mesh-survey.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { IconButton } from '../controls/buttons.tsx';
import { formatCount, formatNumber } from '../controls/format.ts';
import { usePreview } from '../preview/preview-store.ts';
import { cycled, usePalette } from '../shell/palette.ts';
import { MARK_COLOURS } from '../viewport/colours.ts';
import { Histogram } from './histogram.tsx';
import { jumpTo } from './inspection-store.ts';
import './inspection.css';

interface FigureProps {
  readonly label: string;
  readonly value: string;
  /** The colour that the view gives to what is counted. */
  readonly colour?: string;
  /** Each press goes on to the next place. */
  readonly jumps?: { readonly label: string; readonly to: readonly (() => void)[] };
}

function Figure({ label, value, colour, jumps }: FigureProps) {
  const [presses, setPresses] = useState(0);
  function jump(): void {
    jumps?.to[presses % jumps.to.length]();
    setPresses(presses + 1);
  }
  return (
    <div>
      <dt>
        {colour && <i style={{ background: colour }} />}
        {label}
      </dt>
      <dd className="cluster">
        {value}
        {jumps?.to.length ? (
          <IconButton icon={LocateFixed} label={jumps.label} onPress={jump} />
        ) : null}
      </dd>
    </div>
  );
}

function Figures({ scene, report, survey }: { scene: Scene; report: Report; survey: MeshSurvey }) {
  const { levels } = usePalette();
  const { dimension, origin, extent, metres } = scene;
  const perDepth = dimension === 2 && !scene.isAxisymmetric ? '/m' : '';
  const toSpots = (spots: MeshSurvey['splitCells']) =>
    spots.map(
      ({ place, level }) =>
        () =>
          jumpTo(scene, place, level),
    );
  const toRegions = report.regions.slice(1).map(
    ({ point }) =>
      () =>
        jumpTo(
          scene,
          vectorOf((axis) =>
            axis < dimension ? (point[axis] - origin[axis]) / (extent[axis] * metres) : 0.5,
          ),
        ),
  );
  return (
    <dl className="mesh-figures">
      <Figure label="Fluid cells" value={formatCount(report.cells)} />
      <Figure label="Cut cells" value={formatCount(report.cutCells)} />
      <Figure
        label="Smallest fraction"
        value={formatNumber(report.smallestFraction, 2)}
        jumps={{
          label: 'Go to the smallest cell',
          to: toSpots(survey.smallest ? [survey.smallest] : []),
        }}
      />
      <Figure
        label="Split cells"
        value={formatCount(report.splitCells)}
        colour={report.splitCells > 0 ? MARK_COLOURS.split : undefined}
        jumps={{ label: 'Go to the next split cell', to: toSpots(survey.splitCells) }}
      />
      <Figure
        label="Regions"
        value={formatCount(report.regions.length)}
        colour={toRegions.length > 0 ? MARK_COLOURS.sealed : undefined}
        jumps={{ label: 'Go to the next sealed region', to: toRegions }}
      />
      <Figure label="Closure error" value={formatNumber(report.closureError, 2)} />
      <Figure label="Fluid volume" value={`${formatNumber(report.fluidVolume)} m³${perDepth}`} />
      <Figure label="Wall area" value={`${formatNumber(report.wallArea)} m²${perDepth}`} />
      {report.levels.map(({ boxes, cells }, level) => (
        <Figure
          key={level}
          label={`Level ${level}: ${formatCount(boxes)} ${boxes === 1 ? 'box' : 'boxes'}`}
          value={`${formatCount(cells)} cells`}
          colour={cycled(levels, level)}
        />
      ))}
    </dl>
  );
}

export function MeshReport() {
  const { meshed: scene, isBusy } = usePreview();
  if (!scene?.report || !scene.survey)
    return <p className="empty">{isBusy ? 'Meshing…' : 'No mesh yet.'}</p>;
  const { report, survey } = scene;
  return (
    <section className="mesh-report" aria-label="Mesh report" aria-busy={isBusy}>
      <Figures scene={scene} report={report} survey={survey} />
      {report.cutCells > 0 && <Histogram counts={survey.histogram} />}
    </section>
  );
}
