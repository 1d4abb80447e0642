// Run by vitest.test.ts, under Vitest.
import { expect, test } from 'vitest';
import careful from '../../examples/save-careful';
import careless from '../../examples/save-careless';
import { createRuntime } from '../../src';
import { matchers } from '../../src/jest';

expect.extend(matchers);

test('a sweep passes, fails and names the line', () => {
  expect(careful).toSurviveFaults();
  expect(() => expect(careless).toSurviveFaults()).toThrow(/silent-loss: .*save-careless\.ts:8: /);
});

test('the other matchers work', () => {
  const rt = createRuntime({ trace: true, files: { a: 'text' } });
  rt.fputs('hello', rt.stdout);
  expect(rt).toHaveFile('a', 'text');
  expect(rt.stdout).toHavePending('hello');
  expect(rt).toHaveMadeCalls([{ call: 'fputs', size: expect.any(Number) }]);
  expect(rt).not.toHaveMadeCall('write');
  expect(rt).not.toHaveDiagnostic();
  expect(() => expect(rt).toHaveFile('a', 'test')).toThrow('They differ at offset 2.');
});
