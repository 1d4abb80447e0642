// Old C calls `read` or `strlen` without their header. That works on x86-64, but in WebAssembly a call must have the
// very type of its function. So such a file is compiled again, with the headers that it forgot.
import { decodeUtf8, encodeUtf8 } from '../../text';
import { type Job, type JobResult, plan, runJob, SCRATCH_FOLDER } from './clang';
import { filesInMemory } from './files';
import type { Workplace } from './objects';
import { profileFlags, USUAL_LIBC } from './profiles';

const USUAL_HEADERS =
  `strings string ctype stdlib stdio time unistd sys/stat fcntl signal sys/wait sys/time sys/file sys/ioctl utime getopt math`
    .split(' ')
    .map((name) => `${name}.h`);
const SEPARATOR = '__sim_next_header';
const UNDECLARED = /^(.+): error: call to undeclared (?:library )?function '(\w+)'/gm;

let declarations: string[] | undefined;

/** What each of `USUAL_HEADERS` adds to those before it. */
async function readDeclarations({ runTool, store }: Workplace): Promise<string[]> {
  const { command } = await plan(runTool, store, 'c', ['-E', '-P']);
  const text = USUAL_HEADERS.map((name) => `#include <${name}>\n`).join(`${SEPARATOR}\n`);
  const { output } = await runJob(runTool, filesInMemory([]), {
    command: [...command, ...profileFlags(USUAL_LIBC), `${SCRATCH_FOLDER}/all.c`],
    scratch: { 'all.c': encodeUtf8(text) },
    track: false,
  });
  return output ? decodeUtf8(output).split(SEPARATOR) : [];
}

/** Runs `job`. If it fails only for want of the C library's headers, gives what it makes with them, and warnings. */
export async function withForgottenHeaders(
  place: Workplace,
  job: Job,
  run: (job: Job) => Promise<JobResult>,
): Promise<JobResult> {
  const first = await run(job);
  if (job.command.includes('-Werror')) return first;
  const warnings = new Map<string, string>();
  let last = first;
  // The compiler stops after twenty errors, so the next run may show more.
  for (let known = -1; !last.output && warnings.size > known;) {
    known = warnings.size;
    for (const [, site, name] of last.messages.matchAll(UNDECLARED)) {
      declarations ??= await readDeclarations(place);
      const header = USUAL_HEADERS[declarations.findIndex((text) => new RegExp(`\\b${name} *\\(`).test(text))];
      if (!header || warnings.has(header)) continue;
      warnings.set(header, `${site}: warning: '${name}' is not declared, so <${header}> was included\n`);
    }
    const includes = [...warnings.keys()].flatMap((header) => ['-include', header]);
    if (warnings.size > known) last = await run({ ...job, command: [...job.command, ...includes] });
  }
  if (last === first) return first;
  const inputs = first.inputs && last.inputs && [...new Map([...first.inputs, ...last.inputs])];
  if (!last.output) return { ...first, inputs };
  return {
    ...last,
    inputs,
    messages: (job.command.includes('-w') ? '' : [...warnings.values()].join('')) + last.messages,
  };
}
