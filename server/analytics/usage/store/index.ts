/* All that the rest of the server knows of how analytics are stored. */

export { type AppendOptions, appendEvents, type Receipt } from './append-events';
export { expireFigures } from './expire-figures';
export { readContainerVersions } from './labels';
export { type ProgramTotals, rankPrograms, totalsOfPrograms } from './rank-programs';
export { ensurePartitions } from './raw-events';
export { type Figures, figuresOf, type Selection } from './read-figures';
export { crashRateOf, type Traffic } from './traffic-counts';
