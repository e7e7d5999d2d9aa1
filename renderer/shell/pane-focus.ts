/** What takes the focus in each pane, in the order that F6 goes through them. */
const STOPS = [
  ['#tree', '[role=row][data-selected]'],
  ['#view', '[role=img][tabindex]'],
  ['#side', '[role=tabpanel] :is(input, select, textarea, [role=textbox])'],
  ['#reports', '[role=tab][data-selected]'],
  ['.top-bar', 'button'],
];

/** Moves the focus to the next pane, or with a step of -1, to the one before. */
export function focusNextPane(step: 1 | -1): void {
  const current = STOPS.findIndex(([pane]) => document.activeElement?.closest(pane));
  const [pane, stop] = STOPS[current < 0 ? 0 : (current + step + STOPS.length) % STOPS.length];
  const within = (selector: string) => document.querySelector<HTMLElement>(`${pane} ${selector}`);
  (within(stop) ?? within('[role=tab][data-selected]'))?.focus();
}
