/** Tests run on the TypeScript source. They are not type-checked: `tsc` covers the source alone. */
module.exports = {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/test/**/*.test.ts', '<rootDir>/docs/*.md', '<rootDir>/README.md'],
  testPathIgnorePatterns: ['<rootDir>/test/browser/', '<rootDir>/test/package/', '\\.slow\\.test\\.ts$'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.stryker-tmp/'],
  testTimeout: 60_000,
  // By default one core is left idle, which is half of a small machine.
  maxWorkers: '100%',
  moduleFileExtensions: ['ts', 'js', 'json', 'md'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }], '\\.md$': '<rootDir>/test/docs/transform.js' },
  moduleNameMapper: {
    '^stdio-sim$': '<rootDir>/src/index.ts',
    '^stdio-sim/(\\w+)$': '<rootDir>/src/$1/index.ts',
  },
  // In Jest's sandbox, each use of a global goes through a slow interceptor unless it is passed in.
  sandboxInjectedGlobals: [
    'Math',
    'Number',
    'Uint8Array',
    'Uint32Array',
    'ArrayBuffer',
    'Infinity',
    'Object',
    'Array',
    'String',
    'BigInt',
    'Map',
    'Set',
    'DataView',
  ],
};
