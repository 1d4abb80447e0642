// The streams and buffers of this module, serving a compiled C++ program. Its headers, such as <fstream>, pass each
// operation here by name. Only such programs load this folder.
import { Bridge, type Operation } from './bridge';
import { bufferOperations } from './buffer-operations';
import { encodingOperations } from './encodings';
import type { CompiledProgram } from './program';
import { streamOperations } from './stream-operations';

const OPERATIONS = new Map<string, Operation>(
  Object.entries({ ...bufferOperations, ...encodingOperations, ...streamOperations }),
);

export function createBridge(program: CompiledProgram): Bridge {
  return new Bridge(program, OPERATIONS);
}
