import { createRuntime } from 'stdio-sim';
import { matchers } from 'stdio-sim/jest';
import careful from '../../examples/save-careful';
import careless from '../../examples/save-careless';

expect.extend(matchers);

function midway(options = {}) {
  const rt = createRuntime({ trace: true, ...options });
  const file = rt.fopen('out.txt', 'w');
  rt.fputs('sent', file);
  rt.fflush(file);
  rt.fputs('waiting', file);
  return { rt, file };
}

describe('toSurviveFaults', () => {
  test('passes for a careful program, and takes the options of a sweep', () => {
    expect(careful).toSurviveFaults({ powerLoss: true });
    expect(careless).not.toSurviveFaults();
    expect(careless).toSurviveFaults({ calls: ['open'] });
  });

  test('fails with each finding and the line that repeats it', () => {
    expect(() => expect(careless).toSurviveFaults()).toThrow(
      /silent-loss: .*save-careless\.ts:8: when the write[^]*createRuntime\(\{ faults: [^]*1 finding in \d+ runs/,
    );
    expect(() => expect(careful).not.toSurviveFaults()).toThrow(
      /\.not\.toSurviveFaults\(\)\n\nNo findings in \d+ runs/,
    );
  });
});

describe('toHaveFile', () => {
  const { rt } = midway({ files: { 'dir/long': `${'x'.repeat(100)}\x1b[2J` } });

  test('sees what has reached the kernel, as text, bytes or a pattern', () => {
    expect(rt).toHaveFile('out.txt');
    expect(rt).toHaveFile('out.txt', 'sent');
    expect(rt).toHaveFile('out.txt', Buffer.from('sent'));
    expect(rt).toHaveFile('out.txt', /^se/);
    for (const other of ['', 'sen', 'sentwaiting', /wait/]) expect(rt).not.toHaveFile('out.txt', other);
    expect(rt).not.toHaveFile('dir');
  });

  test('shows where the contents part, with controls escaped', () => {
    expect(() => expect(rt).toHaveFile('dir/long', 'x'.repeat(101))).toThrow(
      `Expected: ..."${'x'.repeat(21)}" (101 bytes)\nReceived: ..."${'x'.repeat(20)}\\x1b[2J" (104 bytes)\nThey differ at offset 100.`,
    );
    expect(() => expect(rt).not.toHaveFile('out.txt', 'sent')).toThrow('Expected: not "sent" (4 bytes)');
  });

  test('lists the files if the one asked for is missing', () => {
    expect(() => expect(rt).toHaveFile('out.text')).toThrow(/no such file[^]*1\. "out\.txt"/);
  });
});

test('toHavePending sees what waits in the buffer', () => {
  const { rt, file } = midway();
  expect(file).toHavePending();
  expect(file).toHavePending('waiting');
  expect(rt.stdout).not.toHavePending();
  expect(rt.stdout).toHavePending('');
  expect(() => expect(file).not.toHavePending()).toThrow('Expected: no pending bytes\nReceived: "waiting" (7 bytes)');
  expect(() => expect(rt.stderr).toHavePending('x')).toThrow(/Received: "" \(0 bytes\)[^]*buffering is "none"/);
});

describe('the calls made', () => {
  const { rt } = midway();

  test('toHaveMadeCall counts the events that have the fields given', () => {
    expect(rt).toHaveMadeCall('fputs');
    expect(rt).toHaveMadeCall('fputs', 2);
    expect(rt).not.toHaveMadeCall('fputs', 1);
    expect(rt).toHaveMadeCall({ call: 'write', size: 4, path: expect.stringMatching(/txt$/) }, 1);
    expect(rt).not.toHaveMadeCall('fsync');
    expect(() => expect(rt).toHaveMadeCall({ call: 'write', size: 11 })).toThrow(
      'Expected: write { size: 11 }\nReceived: 0 such calls, among these:\n  1. write(3, "sent", 4) = 4',
    );
  });

  test('toHaveMadeCalls compares order and number, and skips calls of other names', () => {
    expect(rt).toHaveMadeCalls(['fputs', { call: 'write', result: 4 }, 'fputs']);
    expect(rt).not.toHaveMadeCalls(['fputs', 'write']);
    expect(rt).not.toHaveMadeCalls(['open', 'write', 'close']);
    expect(() => expect(rt).toHaveMadeCalls(['fputs', 'fputs', 'write'])).toThrow(
      /2\. write\(3[^]*They differ at call 2\./,
    );
  });

  test('a long list is cut to where it matters', () => {
    const busy = createRuntime({ trace: true });
    for (let i = 0; i < 100; i++) busy.write(1, i === 60 ? 'odd' : '.');
    const expected = Array(100).fill({ call: 'write', size: 1 });
    expect(() => expect(busy).toHaveMadeCalls(expected)).toThrow(
      /Received:\n {2}51\. [^]*61\. write\(1, "odd"[^]*of 100/,
    );
  });
});

test('toHaveDiagnostic looks for a code, or for any', () => {
  const { rt } = midway();
  expect(rt).not.toHaveDiagnostic();
  rt.fflush(rt.stdin);
  expect(rt).toHaveDiagnostic('fflush-input');
  expect(rt).not.toHaveDiagnostic('late-setvbuf');
  expect(() => expect(rt).not.toHaveDiagnostic()).toThrow(/1\. fflush-input: .*stdin.*\(C17 7\.21\.5\.2p2\)/);
});

test.each([
  [() => expect(3).not.toSurviveFaults(), 'expected a function (rt, argv) => status, got 3'],
  [() => expect('out.txt').not.toHaveFile('x'), 'expected a runtime from createRuntime'],
  [() => expect(midway().rt).not.toHaveFile('out.txt', 3), 'content: expected a string or a typed array'],
  [() => expect(null).not.toHavePending(), 'expected a CFile, got null'],
  [() => expect(createRuntime()).not.toHaveMadeCall('write'), 'create the runtime with trace: true'],
  [() => expect(midway({ traceLimit: 1 }).rt).not.toHaveMadeCall('write'), 'raise traceLimit'],
  [() => expect(midway().rt).not.toHaveMadeCall({ call: 'write', sise: 1 }), 'did you mean "size"?'],
  [() => expect(midway().rt).toHaveMadeCalls([]), 'an array of one call or more'],
  [() => expect(midway().rt).not.toHaveDiagnostic('use-after-free'), 'did you mean "use-after-close"?'],
])('a misuse throws, even under .not (%#)', (misuse, message) => {
  expect(misuse).toThrow(message);
});
