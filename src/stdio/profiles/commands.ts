// How `system`, `popen` and `pclose` differ between the libraries.
import { Errno } from '../../base';

export interface CommandRules {
  /** The modes that `popen` takes. */
  readonly modes: RegExp;
  /** What `system` returns if no process can be made. */
  readonly statusWithoutShell: number;
  /** The errno of `popen` then, if it is not that of the fork. */
  readonly popenFailure?: number;
  /** `pclose` is `fclose`: both wait for the command, and both report a flush that failed. */
  readonly closeWaits: boolean;
}

export const glibcCommands: CommandRules = {
  modes: /^e*(r[re]*|w[we]*)$/,
  statusWithoutShell: 127 << 8,
  popenFailure: Errno.ENOMEM,
  closeWaits: true,
};

export const muslCommands: CommandRules = { modes: /^[rw]/, statusWithoutShell: -1, closeWaits: false };
