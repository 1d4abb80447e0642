import { Reader } from '../../src/wasm/binary/bytes';
import { get, set } from '../../src/wasm/binary/code';
import { Op, readInstructions, ValueType } from '../../src/wasm/binary/instructions';
import { shareLocals } from '../../src/wasm/binary/locals';

const { i32, f64, none } = ValueType;
const use = (local: number) => [...get(local), Op.drop];
const inside = (op: number, ...body: number[]) => [op, none, ...body, Op.end];

/** Local 0 is a parameter, 1 to 40 are integers, and 41 is a double. */
function share(...code: number[]) {
  const bytes = Uint8Array.of(...code, Op.end);
  const groups = [
    { count: 40, type: i32 },
    { count: 1, type: f64 },
  ];
  return shareLocals(readInstructions(new Reader(bytes), bytes.length), 1, groups);
}

test('temporaries of one type that follow each other become one local', () => {
  const { groups, renamed } = share(...[1, 2, 41, 3].flatMap((local) => [...set(local), ...use(local)]), ...use(0));
  expect(groups.map(({ type }) => type)).toEqual([i32, f64]);
  expect([0, 1, 2, 41, 3].map((local) => renamed[local])).toEqual([undefined, 1, 1, 2, 1]);
});

test.each([
  ['both are needed at once', [...set(1), ...set(2), ...use(1), ...use(2)]],
  ['a loop comes round to the first', [...set(1), ...inside(Op.loop, ...use(1), ...set(2), ...use(2))]],
  ['the second is read before it is set', [...set(1), ...use(1), ...use(2)]],
  ['a branch may skip the setting of the second', [...set(1), ...use(1), ...inside(Op.block, ...set(2)), ...use(2)]],
  ['the second is set in another arm', [...set(1), ...use(1), ...inside(Op.if, ...set(2), Op.else, ...use(2))]],
  ['the first may hold its value from an earlier round', inside(Op.loop, ...use(1), ...set(1), ...set(2), ...use(2))],
])('two locals stay apart if %s', (_, code) => {
  const { renamed } = share(...code);
  expect([renamed[1], renamed[2]]).toEqual([1, 2]);
});
