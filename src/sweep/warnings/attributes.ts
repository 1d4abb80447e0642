// `mode-changed` and `link-replaced`: a save that puts a new file in the old one's place keeps only the name.
import { RegularFile } from '../../kernel';
import type { MachineView } from '../../runtime';
import type { Risk } from '../findings';
import type { History } from '../history';
import type { Stack } from '../stacks';
import { NO_STACK } from '../stacks';
import { nameOf } from '../wording';

function octal(mode: number): string {
  return mode.toString(8).padStart(4, '0');
}

/** The modes and links of the first disk. */
export class Attributes {
  private readonly modes = new Map<string, number>();
  private readonly links = new Set<string>();

  constructor(machine: MachineView) {
    for (const [path, node] of machine.disk.nodes()) {
      if (node instanceof RegularFile) this.modes.set(path, node.mode);
      else if (node.kind === 'symlink') this.links.add(path);
    }
  }

  /** The old paths that the unharmed run, whose machine this is, has given a file of its own making. */
  replaced(machine: MachineView, { old }: History): string[] {
    const isReplaced = ([path, file]: [string, RegularFile]): boolean =>
      !old.has(file) && (this.modes.has(path) || this.links.has(path));
    return [...machine.disk.files()].filter(isReplaced).map(([path]) => path);
  }

  /** What the `replaced` paths have lost on this machine. */
  risks(machine: MachineView, replaced: readonly string[], stackOf: (path: string) => Stack | undefined): Risk[] {
    const files = machine.disk.files();
    return replaced.flatMap((path): Risk[] => {
      const [before, after] = [this.modes.get(path), files.get(path)?.mode];
      if (after === undefined || after === before) return [];
      const [name, stack] = [nameOf(path), stackOf(path) ?? NO_STACK];
      if (before === undefined) {
        const lines = [
          `the symbolic link ${name} is replaced by a file`,
          'the file that it led to keeps its old content',
        ];
        return [{ code: 'link-replaced', stack, lines }];
      }
      const effect = `${name} is replaced, and its mode goes from ${octal(before)} to ${octal(after)}`;
      return [{ code: 'mode-changed', stack, lines: [effect, "give the new file the old one's mode, with fchmod"] }];
    });
  }
}
