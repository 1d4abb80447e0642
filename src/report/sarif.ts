// A sweep's result as SARIF 2.1.0, which code scanning services and editors read.
import { type Evidence, type Finding, kindOf, type SweepResult, type Verdict, type Warning, WARNINGS } from '../sweep';
import type { Diagnostic, Site } from '../trace';
import { accountOf, type ReplayOptions } from './sweep-replay';
import { summarize } from './sweep-summary';

export interface SarifOptions extends ReplayOptions {
  readonly toolVersion: string;
  /** The URI of the folder that relative URIs start from. It ends in a slash. */
  readonly root: string;
  /** The URI of a site's file: relative if it lies under `root`. */
  readonly uriOf: (file: string) => string;
  /** Where a result without a site is shown, since services drop those that have no place. */
  readonly mainFile: string;
  /** A short text that stays the same when lines move. */
  readonly fingerprintOf: (item: Finding | Warning) => string;
}

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const ROOT = '%SRCROOT%';

const VERDICTS: Readonly<Record<Verdict, string>> = {
  hang: 'The program does not end.',
  crash: 'The program crashes, or misuses a stream or a buffer.',
  clobbered: 'Data that existed before the run is destroyed.',
  'silent-loss': 'The program exits with status 0 though data was lost.',
  check: "The project's own check rejects the outcome.",
  nondeterministic: 'Runs that should be alike differ, so the program cannot be swept.',
};

const RULES = [
  ...Object.entries(VERDICTS).map(([id, text]) => ({ id, text, level: 'error' })),
  ...Object.entries(WARNINGS).map(([id, text]) => ({ id, text, level: 'warning' })),
].map(({ id, text, level }) => ({ id, shortDescription: { text }, defaultConfiguration: { level } }));

/** A single brace would start a placeholder (SARIF 3.11.5). */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&') };
}

function locationOf({ file, line }: Site, { uriOf }: SarifOptions): object {
  const uri = uriOf(file);
  const artifactLocation = uri.startsWith('file:') ? { uri } : { uri, uriBaseId: ROOT };
  return { physicalLocation: { artifactLocation, region: { startLine: Math.max(1, line) } } };
}

/** GitHub shows a code flow and no stack, and most editors show a stack. */
function framesOf({ stack }: Evidence, options: SarifOptions): object {
  if (stack.length === 0) return {};
  const frames = stack.map((frame) => ({
    location: {
      ...locationOf(frame, options),
      ...(frame.function && {
        message: messageOf(frame.function),
        logicalLocations: [{ name: frame.function, kind: 'function' }],
      }),
    },
  }));
  const codeFlows = [{ threadFlows: [{ locations: frames.toReversed() }] }];
  return { stacks: [{ frames }], ...(frames.length > 1 && { codeFlows }) };
}

function resultOf(item: Finding | Warning, { accepted }: SweepResult, options: SarifOptions): object {
  const { headline, details, replay } = accountOf(item, options);
  const known = accepted?.includes(item);
  return {
    ruleId: kindOf(item),
    ruleIndex: RULES.findIndex(({ id }) => id === kindOf(item)),
    level: 'verdict' in item || item.denied ? 'error' : 'warning',
    message: messageOf([headline, ...details, replay].join('\n')),
    locations: [locationOf(item.site ?? { file: options.mainFile, line: 1 }, options)],
    ...framesOf(item, options),
    partialFingerprints: { 'stdioSimCause/v1': options.fingerprintOf(item) },
    ...(accepted && {
      baselineState: known ? 'unchanged' : 'new',
      suppressions: known ? [{ kind: 'external', status: 'accepted' }] : [],
    }),
    properties: { faults: item.faults, replay },
  };
}

function notificationOf({ message, site }: Diagnostic, options: SarifOptions): object {
  return { level: 'warning', message: messageOf(message), ...(site && { locations: [locationOf(site, options)] }) };
}

export function sarifOf(result: SweepResult, options: SarifOptions): object {
  const { findings, warnings, accepted = [], notSimulated, runs, possibleRuns, sampled, tried, notTried } = result;
  const { totals, coverage } = summarize(result, 'flag');
  const toolExecutionNotifications = [
    ...notSimulated.map((diagnostic) => notificationOf(diagnostic, options)),
    { level: 'note', message: messageOf(`${totals} ${coverage}`) },
  ];
  const run = {
    tool: { driver: { name: 'stdio-sim', version: options.toolVersion, rules: RULES } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    originalUriBaseIds: { [ROOT]: { uri: options.root } },
    results: [...findings, ...warnings, ...accepted].map((item) => resultOf(item, result, options)),
    properties: { runs, possibleRuns, sampled, tried, notTried },
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}
