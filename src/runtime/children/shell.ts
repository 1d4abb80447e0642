// A small `sh -c`, with the messages and statuses of dash. It is resumable: it keeps nothing from one run of
// `sh` to the next, and meets the world only through system calls.
import { Errno } from '../../base';
import { O_APPEND, O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY, type Process, sys } from '../../kernel';
import type { Gate } from '../gate';
import { exitAtOnce } from '../lifecycle';
import { awaitStatus } from './commands';
import { exec, findProgram } from './exec';
import {
  type Command,
  expand,
  isBeyondUs,
  parse,
  type Pipeline,
  type Redirection,
  ShellSyntaxError,
} from './shell-syntax';
import { spawn } from './spawn';
import { complain, echo } from './utilities';

export const NOT_FOUND = 127;
const CANNOT_RUN = 126;
const OWN_FAILURE = 2;
const KILLED = 128;

const OPEN_FLAGS = { '<': O_RDONLY, '>': O_WRONLY | O_CREAT | O_TRUNC, '>>': O_WRONLY | O_CREAT | O_APPEND };

function moveDescriptor(process: Process, from: number, to: number): boolean {
  return from === to || (sys.dup2(process, from, to) >= 0 && sys.close(process, from) === 0);
}

class Shell {
  private readonly pid: number;
  private readonly environment: readonly string[];

  constructor(
    private readonly gate: Gate,
    /** `$0`, `$1` and so on. */
    private readonly parameters: readonly string[],
  ) {
    this.pid = gate.process.pid;
    this.environment = gate.process.environment ?? [];
  }

  run(pipelines: readonly Pipeline[]): number {
    let status = 0;
    for (const pipeline of pipelines) {
      const { after, commands, inBackground } = pipeline;
      if (after === (status === 0 ? '||' : '&&')) continue;
      const isAlone = commands.length === 1 && !inBackground;
      if (isAlone && commands[0].words[0] === 'exit') return this.become(commands[0], status);
      status = this.runPipeline(pipeline, status);
    }
    return status;
  }

  fail(message: string, status = OWN_FAILURE): number {
    complain(this.gate, `${this.parameters[0]}: 1: ${message}`);
    return status;
  }

  private runPipeline({ commands, inBackground }: Pipeline, lastStatus: number): number {
    const { gate } = this;
    const { process } = gate;
    const pids: number[] = [];
    let previous: number | undefined;
    for (const command of commands) {
      const input = previous;
      const ends = process.once((): number[] => []);
      if (command !== commands.at(-1) && sys.pipe(process, (...made) => ends.push(...made)) < 0)
        this.giveUp('Pipe call failed');
      const [next, output] = ends as (number | undefined)[];
      const pid = spawn(gate, () => {
        const child = gate.process;
        if (next !== undefined) sys.close(child, next);
        const isJoined = [input, output].every(
          (fd, standard) => fd === undefined || moveDescriptor(child, fd, standard),
        );
        return exitAtOnce(child, isJoined ? this.become(command, lastStatus) : this.fail('Cannot join the pipeline'));
      });
      if (pid < 0) this.giveUp('Cannot fork');
      pids.push(pid);
      for (const fd of [input, output]) if (fd !== undefined) sys.close(process, fd);
      previous = next;
    }
    const status = inBackground ? 0 : pids.map((pid) => awaitStatus(process, pid)).at(-1)!;
    return status < 0 ? OWN_FAILURE : status & 0x7f ? KILLED + (status & 0x7f) : status >> 8;
  }

  private giveUp(message: string): never {
    exitAtOnce(this.gate.process, this.fail(message));
  }

  /** Runs the command in the present process. Returns only if it was built in, or could not be started. */
  private become({ words, redirections }: Command, lastStatus: number): number {
    const { gate } = this;
    const fields = (word: string): string[] => expand(word, (name) => this.valueOf(name, lastStatus));
    const argv = words.flatMap(fields);
    const [name = 'true', argument] = argv;
    const problem = redirections.reduce<string | undefined>(
      (earlier, each) => earlier ?? this.redirect(each, fields(each.target).join(' ')),
      undefined,
    );
    if (problem) return this.fail(problem);
    const isKnown = name === 'exit' || findProgram(gate, name, true);
    if (!isKnown) return this.fail(`${name}: not found`, NOT_FOUND);
    const beyond = [...words, ...redirections.map(({ target }) => target)].find(isBeyondUs);
    if (beyond) return this.fail(`${beyond}: this shell has no patterns, subshells or substitution of commands`);
    if (name === 'exit') {
      if (argument === undefined) return lastStatus;
      return /^\d{1,9}$/.test(argument) ? Number(argument) : this.fail(`exit: Illegal number: ${argument}`);
    }
    if (name === 'echo' && !gate.programs.has(name)) return echo(gate, argv, true);
    exec(gate, { path: name, argv, searches: true });
    return this.fail(`${name}: ${gate.libc.profile.strerror(gate.process.errno)}`, CANNOT_RUN);
  }

  private valueOf(name: string, lastStatus: number): string {
    if (name === '?' || name === '$') return `${name === '?' ? lastStatus : this.pid}`;
    if (/^\d/.test(name)) return this.parameters[Number(name)] ?? '';
    return this.environment.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1) ?? '';
  }

  /** Returns what went wrong, if anything. */
  private redirect({ fd, operator }: Redirection, target: string): string | undefined {
    const { process, libc } = this.gate;
    if (operator === '>&' || operator === '<&') {
      if (target === '-') return void sys.close(process, fd);
      if (!/^\d$/.test(target)) return 'Syntax error: Bad fd number';
      return sys.dup2(process, Number(target), fd) < 0 ? `${target}: Bad file descriptor` : undefined;
    }
    const opened = sys.open(process, target, OPEN_FLAGS[operator], 0o666);
    if (opened >= 0 && moveDescriptor(process, opened, fd)) return undefined;
    const [verb, missing] = operator === '<' ? ['open', 'No such file'] : ['create', 'Directory nonexistent'];
    return `cannot ${verb} ${target}: ${process.errno === Errno.ENOENT ? missing : libc.profile.strerror(process.errno)}`;
  }
}

export function sh(gate: Gate, argv: readonly string[]): number {
  const [name = 'sh', option, ...rest] = argv;
  const [script, ...parameters] = rest[0] === '--' ? rest.slice(1) : rest;
  const shell = new Shell(gate, parameters.length > 0 ? parameters : [name]);
  if (option !== '-c' || script === undefined) return shell.fail('this shell only runs "sh -c COMMAND"');
  let pipelines: Pipeline[];
  try {
    pipelines = parse(script);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    return shell.fail(`Syntax error: ${error.message}`);
  }
  return shell.run(pipelines);
}
