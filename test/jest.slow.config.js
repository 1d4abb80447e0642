const quick = require('../jest.config.js');

/** The tests that `npm test` leaves out, since each takes many seconds. CI runs both. */
module.exports = {
  ...quick,
  rootDir: '..',
  testMatch: ['<rootDir>/test/**/*.slow.test.ts'],
  testPathIgnorePatterns: [],
};
