import { buffersOf, ParcelReceiver, ParcelSender, type Parcel } from '../../solver/base/parcel.ts';
import {
  modelViewOf,
  type ModelView,
  type ModelViewRequest,
} from '../../solver/results/picture/marks/model-view.ts';
import { PictureMemory } from '../../solver/results/picture/memory.ts';

interface Message<Value> {
  readonly parcel: Parcel<Value>;
  /** What its sender holds of the other side's last parcel. */
  readonly held: readonly string[];
}

export type ViewOrder = Message<ModelViewRequest>;
export type ViewAnswer = Message<ModelView | undefined>;

/** So small a mesh is skinned sooner than a worker starts. */
const mostNodesHere = 15_000;

/** Works out the model's view, one at a time. That of a large mesh comes from a worker. */
export class ModelViews {
  readonly #memory = new PictureMemory();
  readonly #sender = new ParcelSender();
  readonly #receiver = new ParcelReceiver();
  #worker: Worker | undefined;
  #heldThere: readonly string[] = [];

  async viewOf(request: ModelViewRequest): Promise<ModelView | undefined> {
    if (request.mesh.nodeLabels.length <= mostNodesHere) {
      this.stop();
      return modelViewOf(request, this.#memory);
    }
    const parcel = this.#sender.pack(request, this.#heldThere, Infinity);
    const answer = await this.#ask({ parcel, held: this.#receiver.held });
    this.#heldThere = answer.held;
    return this.#receiver.unpack(answer.parcel);
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#heldThere = [];
  }

  #ask(order: ViewOrder): Promise<ViewAnswer> {
    const worker = (this.#worker ??= new Worker(
      new URL('./model-view-worker.ts', import.meta.url),
      {
        type: 'module',
      },
    ));
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<ViewAnswer>) => resolve(data);
      worker.onerror = ({ message }) => {
        this.stop();
        reject(new Error(message || 'its worker stopped'));
      };
      worker.postMessage(order, buffersOf(order.parcel));
    });
  }
}
