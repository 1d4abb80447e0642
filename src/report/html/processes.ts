// Follows each process: when it is born, what it waits for, which program it runs, and how it ends.
import type { Ending } from '../../kernel';
import type { ProcessRecord, ProcessState } from './recording';

interface Death {
  readonly pid: number;
  readonly ending: Ending;
  readonly time: number;
}

export class Processes {
  private readonly records = new Map<number, ProcessRecord>();
  /** Those that have ended, and have no step for it yet. */
  private readonly dying = new Map<number, Death>();

  get all(): ProcessRecord[] {
    return [...this.records.values()];
  }

  has(pid: number): boolean {
    return this.records.has(pid);
  }

  add(step: number, pid: number, parent?: number): void {
    this.records.set(pid, { pid, ...(parent !== undefined && { parent }), history: [{ step }] });
  }

  stateOf(pid: number): ProcessState | undefined {
    return this.records.get(pid)?.history.at(-1);
  }

  /** All but its program is forgotten with each change. */
  change(pid: number, state: ProcessState): void {
    const program = this.stateOf(pid)?.program;
    this.records.get(pid)?.history.push({ ...(program && { program }), ...state });
  }

  /** Whether it is a child of `vfork`, whose buffers are its parent's own. */
  borrowsMemory(pid: number): boolean {
    return this.stateOf(this.records.get(pid)?.parent ?? -1)?.waitsFor === `process ${pid} to call exec or end`;
  }

  noteRunning(step: number, pid: number): void {
    if (this.stateOf(pid)?.waitsFor) this.change(pid, { step });
  }

  noteEnding(death: Death): void {
    const { pid } = death;
    if (this.has(pid) && !this.stateOf(pid)?.ending && !this.dying.has(pid)) this.dying.set(pid, death);
  }

  /** Hands over the endings, but for that of `unwinding`, whose calls have yet to be left. */
  takeEndings(unwinding?: number): Death[] {
    if (this.dying.size === 0) return [];
    const taken = [...this.dying.values()].filter(({ pid }) => pid !== unwinding);
    for (const { pid } of taken) this.dying.delete(pid);
    return taken;
  }
}
