// The module that a decoder loads, which holds nothing of the encoder.
export { describeCode } from './description.kernel';
export { readRuns } from './read-runs.kernel';
export { transpose } from './records.kernel';
export { restoreRepeats } from './repeats.kernel';
export { closeLinks, walk } from './unsort.kernel';
