import { buffersOf, ParcelReceiver, ParcelSender } from '../../solver/base/parcel.ts';
import { modelViewOf } from '../../solver/results/picture/marks/model-view.ts';
import { PictureMemory } from '../../solver/results/picture/memory.ts';
import type { ViewAnswer, ViewOrder } from './model-views.ts';

const memory = new PictureMemory();
const receiver = new ParcelReceiver();
const sender = new ParcelSender();

self.onmessage = async ({ data }: MessageEvent<ViewOrder>): Promise<void> => {
  try {
    const view = await modelViewOf(await receiver.unpack(data.parcel), memory);
    const parcel = sender.pack(view, data.held, Infinity);
    const answer: ViewAnswer = { parcel, held: receiver.held };
    self.postMessage(answer, { transfer: buffersOf(parcel) });
  } catch (error) {
    self.reportError(error);
  }
};
