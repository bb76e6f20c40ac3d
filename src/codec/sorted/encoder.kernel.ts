// The module that only an encoder loads.
export { cluster } from './cluster.kernel';
export { describeCode } from './description.kernel';
export { assignCodewords, firstLength, firstRank, lengthWidth, rankWidth } from './model.kernel';
export { countEchoes, transpose } from './records.kernel';
export { rarestByte, removeRepeats } from './repeats.kernel';
export { sortBlock } from './suffix-sort.kernel';
export { classifyRuns, countSteps, findRuns, percentSameRanks, rankRuns, writeRuns } from './write-runs.kernel';
