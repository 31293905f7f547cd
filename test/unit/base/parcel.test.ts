import { expect, test } from 'vitest';
import { buffersOf, ParcelReceiver, ParcelSender } from '../../../solver/base/parcel.ts';

function channel() {
  const [sender, receiver] = [new ParcelSender(), new ParcelReceiver()];
  const sizes: number[] = [];
  const send = <Value>(value: Value, from = sender) => {
    const parcel = structuredClone(from.pack(value, receiver.held));
    sizes.push(buffersOf(parcel).reduce((sum, buffer) => sum + buffer.byteLength, 0));
    return receiver.unpack(parcel, async (id, offset) => {
      const slice = from.slice(id, offset);
      sizes.push(slice.buffer.byteLength);
      return slice;
    });
  };
  return { send, sizes, receiver };
}

test('what was sent before is not sent again, and stays the same object', async () => {
  const { send, sizes } = channel();
  const shape = { points: Float64Array.of(1, NaN, -0), name: 'Bar', none: undefined, list: [null] };
  const first = await send({ shape, again: shape, values: Float32Array.of(1, 2) });
  expect(first.shape).toEqual(shape);
  expect(first.again).toBe(first.shape);
  const second = await send({ shape, values: Int32Array.of(7, 8, 9).subarray(1, 2) });
  expect(second.shape).toBe(first.shape);
  expect(second.values).toEqual(Int32Array.of(8));
  expect(sizes).toEqual([3 * 8 + 2 * 4, 4]);
});

test('a large array comes whole, in messages of at most 2 MiB', async () => {
  const { send, sizes } = channel();
  const values = new Float64Array(1_200_001).map((_, k) => k / 3);
  const received = await send({ values });
  expect(Buffer.from(received.values.buffer).equals(Buffer.from(values.buffer))).toBe(true);
  expect(Math.max(...sizes)).toBe(2 * 2 ** 20);
});

test('the receiver lets go of what the last parcel lacks, and gets it again if need be', async () => {
  const { send, receiver } = channel();
  const old = { values: Uint8Array.of(1) };
  await send({ old });
  await send({});
  expect(receiver.held).toHaveLength(1);
  expect(await send({ old })).toEqual({ old });
});

test('the parts of another sender are never taken for those that are held', async () => {
  const { send } = channel();
  await send({ values: Uint8Array.of(1) });
  const other = { values: Uint8Array.of(2) };
  expect(await send(other, new ParcelSender())).toEqual(other);
});

test('data that would lose its class is refused', () => {
  expect(() => new ParcelSender().pack({ names: new Map() }, [])).toThrow('no Map');
});
