// The files in /dev.
import { Errno } from '../base';
import { SerialNode } from './nodes';

/** Their minor numbers in Linux. */
export const DEVICES = { null: 3, zero: 5, full: 7, random: 8, urandom: 9 } as const;
export type DeviceName = keyof typeof DEVICES;

export class Device extends SerialNode {
  readonly kind = 'device';
  /** The state of a xorshift generator. It starts the same on every machine, so that runs repeat. */
  private noise: number;

  constructor(readonly name: DeviceName) {
    super(0o666);
    this.uid = this.gid = 0;
    this.links = 1;
    this.noise = Math.imul(DEVICES[name], 0x9e3779b1);
  }

  read(target: Uint8Array, at: number, count: number): number {
    if (this.name === 'null') return 0;
    if (this.name === 'zero' || this.name === 'full') target.fill(0, at, at + count);
    else for (let i = at; i < at + count; i++) target[i] = this.nextByte();
    return count;
  }

  write(_source: Uint8Array, _from: number, count: number): number {
    return this.name === 'full' ? -Errno.ENOSPC : count;
  }

  private nextByte(): number {
    this.noise ^= this.noise << 13;
    this.noise ^= this.noise >>> 17;
    this.noise ^= this.noise << 5;
    return this.noise >>> 24;
  }
}
