// Makes the processes that the scheduler runs.
import { type Process, sys } from '../../kernel';
import { Libc, type Relocate } from '../../stdio';
import { recordedFinder } from '../../trace';
import type { Gate } from '../gate';
import { runToEnd } from '../lifecycle';

/** The part of a forked child that the loader of its program provides. */
export interface ChildProgram {
  readonly relocate: Relocate;
  /** For `vfork`: copies the child's memory back to the parent. */
  readonly giveBack?: () => void;
  /** Called once, with the child as the running process. Returns its resumable `main`. */
  adopt(): () => number;
}

function start(gate: Gate, child: Process, main: () => number): number {
  const program = { main };
  child.resume = () => void runToEnd(gate, `the program of process ${child.pid}`, program);
  gate.machine.startScheduler().admit(child);
  return child.pid;
}

function afterFork({ machine, process }: Gate, pid: number): number {
  if (pid > 0) machine.scheduler!.giveWayToChild(process);
  return pid;
}

/** `fork` for a program that can copy itself. `copy` returns a negated errno if it lacks the means. */
export function forkProgram(gate: Gate, copy: () => ChildProgram | number): number {
  const { process, libc } = gate;
  const loan = process.once(() => ({ isOut: false }));
  const pid = sys.fork(process, (spawn) => {
    const program = copy();
    if (typeof program === 'number') return program;
    const child = spawn();
    const library = new Libc(child, libc.settings, libc, program.relocate);
    const main = gate.machine.runAs(child, () => program.adopt());
    library.noteInherited();
    loan.isOut = program.giveBack !== undefined;
    library.onRelease =
      program.giveBack &&
      (() => {
        loan.isOut = false;
        if (process.ending) return;
        program.giveBack!();
        libc.takeBack(library);
      });
    return start(gate, child, main);
  });
  if (process.once(() => !loan.isOut)) return afterFork(gate, pid);
  process.step(() =>
    process.wait({ ready: () => !loan.isOut, what: `process ${pid} to call exec or end`, isDeaf: true }),
  );
  process.deliverSignals();
  return pid;
}

/**
 * Starts a child that has nothing of its parent's memory, as `posix_spawn` does. `main` must be resumable:
 * all that it does to the world goes through system calls.
 */
export function spawn(gate: Gate, main: () => number): number {
  const { process, libc, machine } = gate;
  const pid = sys.fork(process, (make) => {
    const child = make();
    // What it does is put down to the line that started it.
    const stack = machine.locator.finder.stack();
    const site = machine.locator.finder.current();
    child.finder = recordedFinder(
      () => site,
      () => stack,
    );
    child.signals.forgetHandlers();
    new Libc(child, libc.settings).shareHandles(libc);
    return start(gate, child, main);
  });
  return afterFork(gate, pid);
}
