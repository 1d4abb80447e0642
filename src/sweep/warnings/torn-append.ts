// `torn-append`: a record is cut off, stays in the file, and has the next one glued to it.
import type { Fault } from '../../faults';
import { type Content, O_APPEND, type OpenFile, RegularFile } from '../../kernel';
import type { MachineView } from '../../runtime';
import { NEWLINE } from '../../stdio';
import type { Risk } from '../findings';
import type { RecordedCall } from '../recorded-call';
import { startsWith } from '../run';
import type { Unharmed } from '../unharmed';
import { nameOf, sideBySide } from '../wording';

interface Tear {
  readonly file: OpenFile;
  /** Where the bytes stop, and where the write would have ended. */
  readonly at: number;
  readonly end: number;
  readonly isShort: boolean;
}

function endsLine(content: Content, at: number): boolean {
  return content.slice(at - 1, 1)[0] === NEWLINE;
}

/** A write that fails outright tears a record only if an earlier one began it. That can be seen in a file of lines. */
export function watchTornAppend(
  machine: MachineView,
  faults: readonly Fault[],
  step: RecordedCall,
  unharmed: Unharmed,
): () => Risk[] {
  let tear: Tear | undefined;
  let isMended = false;
  machine.listen({
    systemCall({ call, file, fault, size = 0, result }) {
      if (tear) isMended ||= (tear.file.node as RegularFile).content.size < tear.at;
      else if (call === 'write' && fault && faults.includes(fault) && file?.node instanceof RegularFile) {
        const at = file.node.content.size;
        tear = { file, at, end: at + size - Math.max(result, 0), isShort: result > 0 };
      }
    },
  });
  return () => {
    if (!tear || isMended) return [];
    const { file, at, end, isShort } = tear;
    const path = file.path as string;
    const [old, expected] = [unharmed.history.before.get(path), unharmed.run.files.get(path)];
    const actual = machine.disk.files().get(path)?.content;
    if (!expected || !actual || unharmed.ignored.has(path)) return [];
    const isAppended =
      (file.flags & O_APPEND) !== 0 || (old !== undefined && old.size > 0 && startsWith(expected, old));
    const isMidRecord =
      isShort || (at > (old?.size ?? 0) && endsLine(expected, expected.size) && !endsLine(expected, at));
    const shared = expected.sharedLength(actual);
    if (!isAppended || !isMidRecord || shared < at || shared >= Math.min(end, actual.size)) return [];
    const effect = `part of a record stays in ${nameOf(path)}, and more is appended after it`;
    return [
      { code: 'torn-append', stack: step.stack, key: path, lines: [effect, ...sideBySide({ path, expected, actual })] },
    ];
  };
}
