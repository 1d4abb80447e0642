import { checkInteger, isPlainObject, isRef, wrongValue } from '../../../base';
import { type Path, sys } from '../../../kernel';
import { toText } from '../../../text';
import type { Gate } from '../../gate';

/** The directory and path of an `*at` call. */
export function checkPathAt({ process }: Gate, call: string, fd: number, path: unknown, flags = 0): Path {
  const text = toText(`${call}: path`, path);
  return sys.pathAt(process, checkInteger(`${call}: fd`, fd), text, checkInteger(`${call}: flags`, flags));
}

/** Stores what `find` answers in a `ref`, or in the fields of an object. */
export function storeAnswer(call: string, target: object, find: () => object | null): number {
  if (!isPlainObject(target)) throw wrongValue(`${call}: target`, 'a ref(null) or an object to fill', target);
  const answer = find();
  if (answer) Object.assign(target, isRef(target) ? { value: answer } : answer);
  return answer ? 0 : -1;
}

/** A struct whose fields are all integers. Those that are left out are 0. */
export function checkStruct<Field extends string>(
  name: string,
  value: unknown,
  ...fields: Field[]
): Record<Field, number> {
  if (!isPlainObject(value)) throw wrongValue(name, `{ ${fields.join(', ')} }`, value);
  const entries = fields.map((field) => [field, checkInteger(`${name}.${field}`, value[field] ?? 0)]);
  return Object.fromEntries(entries) as Record<Field, number>;
}
