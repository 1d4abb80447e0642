import { wrongValue } from '../base';

const SIZE_UNITS = ['', 'k', 'm', 'g'];

export function parseSize(name: string, text: string): number {
  const [, digits, unit = ''] = /^(\d{1,15})(?:([kmg])(?:ib)?)?$/.exec(text.toLowerCase()) ?? [];
  if (digits) return Number(digits) * 1024 ** SIZE_UNITS.indexOf(unit);
  throw wrongValue(name, 'a number of bytes, such as 4096, 64K or 1M', text);
}
