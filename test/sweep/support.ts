import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { createRuntime, EINTR, HangError, O_CREAT, O_TRUNC, O_WRONLY, sweep } from 'stdio-sim';

export const CREATE = O_WRONLY | O_CREAT | O_TRUNC;

/** The source text at a finding's site. */
export function lineAt({ site }) {
  return readFileSync(site.file, 'utf8').split('\n')[site.line - 1].trim();
}

/** Each finding as "verdict: the line that it blames". */
export function blamed(main, options?) {
  return sweep(main, options).findings.map((finding) => `${finding.verdict}: ${lineAt(finding)}`);
}

/** Runs a finding's last line, with these names in scope. */
export function paste({ message }, scope) {
  compileFunction(message.split('\n').at(-1), Object.keys(scope))(...Object.values(scope));
}

/** The verdicts of the findings, and then the codes of the warnings. */
export function summary({ findings, warnings }) {
  return [...findings.map(({ verdict }) => verdict), ...warnings.map(({ code }) => code)];
}

/** The last line of each finding and warning must run, with its faults, and all of them must strike. */
export function expectReplays({ findings, warnings }, main, options) {
  for (const item of [...findings, ...warnings]) {
    let rt;
    const create = (given) => (expect(given.faults).toEqual(item.faults), (rt = createRuntime(given)));
    const replay = () => paste(item, { createRuntime: create, main, options });
    if (item.verdict === 'hang') expect(replay).toThrow(HangError);
    else replay();
    expect(rt.faults.unfired()).toEqual([]);
  }
}

export function writeAll(rt, fd, text) {
  for (let done = 0; done < text.length;) {
    const count = rt.write(fd, text.slice(done));
    if (count < 0 && rt.errno !== EINTR) return false;
    done += Math.max(count, 0);
  }
  return true;
}

/** Saves by temporary file, fsync and rename. A failure leaves the temporary file behind. */
export function save(rt, path, text) {
  const fd = rt.open(`${path}.tmp`, CREATE);
  if (fd < 0 || !writeAll(rt, fd, text) || rt.fsync(fd) < 0 || rt.close(fd) < 0) return false;
  return rt.rename(`${path}.tmp`, path) === 0;
}
