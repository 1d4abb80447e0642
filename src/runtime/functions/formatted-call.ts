// What the printf and scanf functions share in taking their arguments.
import { wrongValue } from '../../base';
import type { LibraryCall } from '../../calls';
import {
  ArgumentSource,
  ArrayArguments,
  EOF,
  type FormatHost,
  PackedArguments,
  type Printer,
  type Scanner,
  type Stream,
} from '../../stdio';
import type { Gate } from '../gate';
import { Spelt } from '../spelling';

/** What a `v` function takes in place of a `va_list`. */
export type VaList = readonly unknown[];

/** One call of either family. */
export interface FormattedCall {
  readonly call: LibraryCall;
  readonly format: unknown;
  readonly args: VaList;
  readonly stream?: Stream;
  readonly path?: string;
  /** For the trace: the values before the format. */
  readonly leading?: readonly unknown[];
}

/** Compiled C passes an `ArgumentSource`: as the list of a `v` function, or as the only argument of another. */
export function sourceOf(host: FormatHost, args: unknown): ArgumentSource {
  if (Array.isArray(args)) return args[0] instanceof ArgumentSource ? args[0] : new ArrayArguments(args, host);
  if (args instanceof ArgumentSource) return args;
  throw wrongValue(`${host.call}: args`, 'an array', args);
}

/** The arguments, if they come from compiled C. */
export function packedOf(args: unknown): PackedArguments | undefined {
  const source: unknown = Array.isArray(args) ? args[0] : args;
  return source instanceof PackedArguments ? source : undefined;
}

export function callFormatted(
  gate: Gate,
  worker: Printer | Scanner,
  request: FormattedCall,
  body: () => number,
): number {
  const { call, stream, path, format, leading = [] } = request;
  const args = (): unknown[] => {
    const packed = packedOf(request.args);
    return [...leading, format, packed ? worker.show(packed).map((text) => new Spelt(text)) : request.args];
  };
  return gate.call({ call, stream, path, failure: EOF, args }, body);
}
