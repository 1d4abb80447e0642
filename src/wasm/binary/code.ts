// Writes instructions. Each of these gives the bytes of one, or of a few.
import { signed, unsigned } from './bytes';
import { Op, ValueType } from './instructions';

export type Code = readonly number[];

const WORD_ALIGNED = 2;

export const constant = (value: number): Code => [Op.i32Const, ...signed(value)];
export const plus = (value: number): Code => (value === 0 ? [] : [...constant(value), Op.i32Add]);
export const get = (local: number): Code => [Op.localGet, ...unsigned(local)];
export const set = (local: number): Code => [Op.localSet, ...unsigned(local)];
export const tee = (local: number): Code => [Op.localTee, ...unsigned(local)];
export const call = (index: number): Code => [Op.call, ...unsigned(index)];
export const when = (body: Code): Code => [Op.if, ValueType.none, ...body, Op.end];
export const load = (offset: number): Code => [Op.i32Load, WORD_ALIGNED, ...unsigned(offset)];
export const store = (offset: number): Code => [Op.i32Store, WORD_ALIGNED, ...unsigned(offset)];
export const read = (address: number): Code => [...constant(0), ...load(address)];
export const write = (address: number, value: Code): Code => [...constant(0), ...value, ...store(address)];
