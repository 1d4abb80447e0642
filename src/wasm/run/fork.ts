// `fork`: the child gets another instance, with a copy of the parent's memory and of its wasm stack.
import { Errno, StdioSimError } from '../../base';
import { Control, STACK_TOP } from '../layout';
import type { Guest } from './guest';
import type { Instance } from './instance';
import type { PooledInstance } from './pool';

const WORD = 4;

/** From `lowest` up. The constants are the same in every instance. */
function copyData({ memory, variant }: Instance, target: Instance, lowest: number): void {
  const end = memory.data.getInt32(Control.floor, true) + memory.bytesInUse;
  target.memory.extend(end - target.memory.extend(0));
  target.memory.bytes.set(memory.bytes.subarray(lowest, STACK_TOP), lowest);
  target.memory.bytes.set(memory.bytes.subarray(variant.constantsEnd, end), variant.constantsEnd);
}

function copyInstance(source: Instance, target: Instance): void {
  const { memory } = source;
  const floor = memory.data.getInt32(Control.floor, true);
  target.memory.claimFrame(floor);
  copyData(source, target, floor);
  target.memory.bytes.set(memory.bytes.subarray(0, memory.frame + WORD));
  target.stackPointer.value = source.stackPointer.value;
}

/** Undefined if the engine has no more address space. */
function takeInstance({ pooled }: Guest): PooledInstance | undefined {
  try {
    return pooled.pool.take();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The child has only the innermost run of the program's frames. Under a handler's lie the host's, which are the parent's. */
function resume(child: Guest, entry: number | undefined, frames: Uint8Array): number {
  const { main, table } = child.pooled.instance;
  const status = child.enter(() => Number((entry ? table.get(entry)! : main)() ?? 0), frames);
  if (entry === undefined) return status;
  const message = 'a child that is forked inside a handler cannot return from it; end it with _exit, exit or exec';
  return child.port.stop(new StdioSimError(message));
}

/** With `shares`, it is `vfork`: the parent waits for the child's `exec` or end, and then has the memory that it left. */
export function fork(parent: Guest, shares: boolean): number {
  const { port, entry } = parent;
  if (entry === 0) port.stop(new StdioSimError('fork cannot be called before main, in a constructor'));
  const frames = port.once(() => parent.thread!.capture());
  return port.fork(() => {
    const pooled = parent.family!.hasRoomFor(parent.memory.bytesInUse) ? takeInstance(parent) : undefined;
    if (!pooled) return -Errno.ENOMEM;
    const [source, target] = [parent.pooled.instance, pooled.instance];
    copyInstance(source, target);
    return {
      // Not a closure, which would keep the parent alive as long as the child.
      relocate: source.placeIn.bind(source, target),
      giveBack: shares ? () => copyData(target, source, source.stackPointer.value) : undefined,
      adopt() {
        const child = parent.copyInto(pooled);
        child.thread!.isNewborn = true;
        return () => resume(child, entry, frames);
      },
    };
  });
}
