// Carries a large snapshot out of a process in pieces. As one message it would be held three times
// over, keep the app from hearing Cancel while it is copied, and fail at 2 GB.
import type { JobProcess } from './job-process.ts';
import type { JobMessage } from './messages.ts';

const usualPieceBytes = 2 ** 23;

/** Some bytes of the array at `place` among those of the snapshot that follows. */
interface Piece {
  readonly type: 'piece';
  readonly place: number;
  readonly byteLength: number;
  readonly offset: number;
  readonly bytes: ArrayBuffer;
}

export type Transmission = JobMessage | Piece;

/** The message with other arrays in its snapshot, which `replace` gets in a fixed order. */
function withArrays(
  message: JobMessage,
  replace: (array: Float64Array, place: number) => Float64Array,
): JobMessage {
  if (message.type !== 'event' || message.event.type !== 'increment') {
    return message;
  }
  const { increment } = message.event;
  const fields = increment.fields.map((own, at) => ({ ...own, values: replace(own.values, at) }));
  const restart = increment.restart && {
    ...increment.restart,
    arrays: increment.restart.arrays.map((own, at) => replace(own, fields.length + at)),
  };
  const replaced = { ...increment, fields, ...(restart && { restart }) };
  return { ...message, event: { ...message.event, increment: replaced } };
}

/** `post` must copy what it is given before it returns. */
export function postInPieces(
  message: JobMessage,
  post: (transmission: Transmission) => void,
  pieceBytes = usualPieceBytes,
): void {
  const rest = withArrays(message, (array, place) => {
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength <= pieceBytes) {
      return array;
    }
    for (let offset = 0; offset < byteLength; offset += pieceBytes) {
      const length = Math.min(pieceBytes, byteLength - offset);
      const bytes = new Uint8Array(buffer, byteOffset + offset, length).slice().buffer;
      post({ type: 'piece', place, byteLength, offset, bytes });
      // This frees it at once, where the collector would wait.
      bytes.transfer(0);
    }
    return new Float64Array(0);
  });
  post(rest);
}

/** Makes a listener for what `postInPieces` posts. */
export function joiningPieces(hear: (message: JobMessage) => void): (heard: Transmission) => void {
  const arrays = new Map<number, Float64Array<ArrayBuffer>>();
  return (heard) => {
    if (heard.type === 'piece') {
      const array =
        arrays.get(heard.place) ??
        new Float64Array(heard.byteLength / Float64Array.BYTES_PER_ELEMENT);
      arrays.set(heard.place, array);
      new Uint8Array(array.buffer).set(new Uint8Array(heard.bytes), heard.offset);
      heard.bytes.transfer(0);
    } else {
      const whole = withArrays(heard, (array, place) => arrays.get(place) ?? array);
      arrays.clear();
      hear(whole);
    }
  };
}

/** A job in a utility process, whose snapshots come in pieces. */
export function withPiecesJoined(child: JobProcess): JobProcess {
  return {
    postMessage: (message) => child.postMessage(message),
    on: (event, listener) =>
      event === 'exit'
        ? child.on(event, listener as (code: number) => void)
        : child.on(event, joiningPieces(listener as (message: JobMessage) => void)),
    kill: () => child.kill(),
  };
}
