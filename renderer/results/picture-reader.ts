import type { PictureOrder } from '../../main/app/bridge.ts';
import { ParcelReceiver } from '../../solver/base/parcel.ts';
import type { ResultPicture } from '../../solver/results/picture/picture.ts';
import { request } from '../bridge.ts';

/** Reads the pictures of one view, one at a time. Only what differs from the last one travels. */
export function pictureReader(): (order: PictureOrder) => Promise<ResultPicture> {
  const receiver = new ParcelReceiver();
  return async (order) =>
    receiver.unpack(await request('readPicture', order, receiver.held), (id, offset) =>
      request('readPictureSlice', order.view, id, offset),
    );
}
