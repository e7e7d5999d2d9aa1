export const ONE_RATE = 'give either velocity or massFlow';

export const statesOneRate = (inflow: { velocity?: unknown; massFlow?: unknown }): boolean =>
  (inflow.velocity === undefined) !== (inflow.massFlow === undefined);
