// The allocations of a compiled program. They are calls only while a fault names one, or a sweep asks for them.
import { type CallTraits, libraryCalls } from './traits';

/** The trace shows the bytes that it asks for. */
const ALLOCATION: CallTraits = { params: ['int'], allocates: true, failures: [{ errors: ['ENOMEM'] }] };

export const ALLOCATION_TABLE = libraryCalls({
  malloc: ALLOCATION,
  calloc: ALLOCATION,
  realloc: ALLOCATION,
  strdup: { ...ALLOCATION, aliases: ['strndup'] },
  new: ALLOCATION,
});
