// The system calls that make and end processes.
import { systemCalls } from './traits';

export const PROCESS_CALLS = systemCalls({
  fork: {
    params: [],
    aliases: ['clone', 'clone3', 'vfork'],
    classes: ['%process'],
    failures: [{ errors: ['EAGAIN'], rare: ['ENOMEM'] }],
  },
  // It cannot fail, but a crash can come just before it.
  _exit: { params: ['int'], aliases: ['exit_group'], failures: [] },
});
