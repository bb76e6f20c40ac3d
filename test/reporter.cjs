// Mocha's usual report, and the counts in a file for `npm test` to add up. A skipped test counts as failed.
const { writeFileSync } = require('node:fs');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const retried = [];
    runner.on('pass', (test) => test.currentRetry() > 0 && retried.push(test.fullTitle()));
    runner.on('retry', (test, error) => console.log(`    (a try of "${test.title}" failed: ${error.stack})`));
    runner.once('end', () => {
      const { passes, failures, pending } = runner.stats;
      writeFileSync(process.env.EAH_TALLY, JSON.stringify({ passed: passes, failed: failures + pending, retried }));
    });
  }
};
