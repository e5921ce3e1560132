// What the first view does without. The build and the bridge both read this list.

/**
 * The exports of `core` that the first view does not need, and that are called only in workers. The page starts with
 * `core_first_view.wasm`, from which they and the code behind them have been cut. A worker takes the whole module when asked for one.
 */
export const ON_DEMAND_EXPORTS = [
  'checkStep',
  'design',
  'editablePoints',
  'exportDetector',
  'labBatch',
  'labCluster',
  'labPlan',
  'labReport',
  'namedThresholds',
  'pd',
  'pdGrid',
  'rescaled',
  'table',
  'withRequirementsFrom',
];
