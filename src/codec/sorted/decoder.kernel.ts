// The module that a decoder loads, which holds nothing of the encoder.
export { describeCode } from './description.kernel';
export { closeLinks, readRuns, walk } from './read-runs.kernel';
export { transpose } from './records.kernel';
export { restoreRepeats } from './repeats.kernel';
