// Passes plain data that is never changed in place between threads or processes. What the receiver
// holds already is not sent again, and stays the same object there. Large arrays follow in slices.

const arrayTypes = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

type Member = { readonly part: string } | { readonly plain: unknown };

type Part =
  | { readonly list: readonly Member[] }
  | { readonly record: Readonly<Record<string, Member>> }
  | { readonly type: keyof typeof arrayTypes; readonly size: number; readonly bytes?: ArrayBuffer };

export interface Parcel<Value> {
  readonly root: Member;
  /** Those that the receiver lacks, each after its members. */
  readonly parts: readonly (readonly [id: string, part: Part])[];
  /** Never there. It only carries the type. */
  readonly value?: Value;
}

/** The most that one message carries, in bytes. Taking it in then costs some milliseconds. */
const sliceSize = 2 << 20;

export class ParcelSender {
  /** A receiver may still hold the parts of another sender. */
  readonly #prefix = Math.random().toString(36).slice(2);
  readonly #ids = new WeakMap<object, string>();
  #count = 0;
  #large = new Map<string, Uint8Array>();

  /**
   * Arrays beyond `room` bytes are left to be read in slices, until the next parcel is packed.
   * Where a parcel's buffers can be handed over, there is no need for a limit.
   */
  pack<Value>(value: Value, held: readonly string[], room = sliceSize): Parcel<Value> {
    const known = new Set(held);
    const parts: [string, Part][] = [];
    this.#large = new Map();

    const partOf = (own: object, id: string): Part => {
      if (Array.isArray(own)) {
        return { list: Array.from(own, memberOf) };
      }
      if (Object.getPrototypeOf(own) === Object.prototype) {
        const members = Object.entries(own).map(([key, each]) => [key, memberOf(each)] as const);
        return { record: Object.fromEntries(members) };
      }
      const type = own.constructor.name;
      if (!ArrayBuffer.isView(own) || !(type in arrayTypes)) {
        throw new Error(`A parcel holds only plain data, and no ${type}.`);
      }
      const bytes = new Uint8Array(own.buffer, own.byteOffset, own.byteLength);
      const header = { type: type as keyof typeof arrayTypes, size: bytes.length };
      if (bytes.length > room) {
        this.#large.set(id, bytes);
        return header;
      }
      room -= bytes.length;
      // A view would take its whole buffer along.
      return { ...header, bytes: bytes.slice().buffer };
    };

    const memberOf = (own: unknown): Member => {
      if (typeof own !== 'object' || own === null) {
        return { plain: own };
      }
      const id = this.#ids.get(own) ?? `${this.#prefix} ${++this.#count}`;
      this.#ids.set(own, id);
      if (!known.has(id)) {
        known.add(id);
        parts.push([id, partOf(own, id)]);
      }
      return { part: id };
    };

    return { root: memberOf(value), parts };
  }

  slice(id: string, offset: number): Uint8Array {
    const bytes = this.#large.get(id);
    if (bytes === undefined) {
      throw new Error('A newer parcel has been packed.');
    }
    return bytes.slice(offset, offset + sliceSize);
  }
}

/** They are copies, and may be handed over with the parcel. */
export function buffersOf({ parts }: Parcel<unknown>): ArrayBuffer[] {
  return parts.flatMap(([, part]) => ('bytes' in part && part.bytes ? [part.bytes] : []));
}

type SliceReader = (id: string, offset: number) => Promise<Uint8Array>;

async function joinedSlices(id: string, size: number, read?: SliceReader): Promise<ArrayBuffer> {
  if (read === undefined) {
    throw new Error('The parcel has arrays that must be read in slices.');
  }
  const bytes = new Uint8Array(size);
  for (let offset = 0; offset < size; offset += sliceSize) {
    bytes.set(await read(id, offset), offset);
  }
  return bytes.buffer;
}

interface Held {
  readonly value: unknown;
  readonly members: readonly Member[];
}

/** One parcel at a time. It holds the parts of the last one. */
export class ParcelReceiver {
  #held = new Map<string, Held>();

  /** To be given to `pack`. */
  get held(): string[] {
    return [...this.#held.keys()];
  }

  async unpack<Value>({ root, parts }: Parcel<Value>, readSlice?: SliceReader): Promise<Value> {
    const all = new Map(this.#held);
    const valueOf = (member: Member): unknown =>
      'plain' in member ? member.plain : all.get(member.part)?.value;
    for (const [id, part] of parts) {
      if ('list' in part) {
        all.set(id, { value: part.list.map(valueOf), members: part.list });
      } else if ('record' in part) {
        const entries = Object.entries(part.record).map(([key, own]) => [key, valueOf(own)]);
        all.set(id, { value: Object.fromEntries(entries), members: Object.values(part.record) });
      } else {
        const bytes = part.bytes ?? (await joinedSlices(id, part.size, readSlice));
        all.set(id, { value: new arrayTypes[part.type](bytes), members: [] });
      }
    }
    this.#held = reachable(root, all);
    return valueOf(root) as Value;
  }
}

function reachable(root: Member, all: ReadonlyMap<string, Held>): Map<string, Held> {
  const found = new Map<string, Held>();
  const visit = (member: Member): void => {
    const held = 'part' in member && !found.has(member.part) && all.get(member.part);
    if (held) {
      found.set(member.part, held);
      held.members.forEach(visit);
    }
  };
  visit(root);
  return found;
}
