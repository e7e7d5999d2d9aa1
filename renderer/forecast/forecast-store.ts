import { create } from 'zustand';
import { InputError, type Problem } from '../../solver/common/errors.ts';
import type { Forecast } from '../../solver/process/forecast/forecast.ts';
import { useCase } from '../case/case-store.ts';
import { host } from '../host/connection.ts';
import { latestOnly, pause } from '../host/latest.ts';
import { previewedScene, usePreview } from '../preview/preview-store.ts';

/** The mesher answers too, so it is asked only once the edits have paused. */
const SETTLE_MS = 300;

interface ForecastState {
  /** The text that the rest is about. */
  readonly text?: string;
  readonly forecast?: Forecast;
  /** What a run would refuse. */
  readonly problems?: readonly Problem[];
}

export const useForecast = create<ForecastState>(() => ({}));

async function refresh(): Promise<void> {
  const { source } = useCase.getState();
  await pause(SETTLE_MS);
  const isKnown = source.text === useForecast.getState().text;
  if (isKnown || !previewedScene(source)) return;
  const { text } = source;
  try {
    useForecast.setState(
      { text, forecast: await host.forecast({ lane: 'preview', source }) },
      true,
    );
  } catch (error) {
    // Any other failure is the mesher's, which the preview reports.
    if (error instanceof InputError) useForecast.setState({ text, problems: error.problems }, true);
  }
}

/** Keeps the forecast in step with the case and its mesh. */
export function followForecast(): void {
  const request = latestOnly(refresh);
  useCase.subscribe(({ serial }, earlier) => {
    if (serial !== earlier.serial) useForecast.setState({}, true);
    request();
  });
  usePreview.subscribe(request);
}
