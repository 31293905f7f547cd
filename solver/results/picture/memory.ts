/**
 * What the pictures of one view have worked out. Each stage keeps its last result, and is done again
 * only if one of its inputs is another object. So what has not changed is the same object as before.
 */
export class PictureMemory {
  readonly #stages = new Map<string, { inputs: readonly unknown[]; result: unknown }>();
  readonly #pause: () => Promise<void>;

  /** `pause` is awaited before each piece of work, and lets other work of the thread through. */
  constructor(pause: () => Promise<void> = () => Promise.resolve()) {
    this.#pause = pause;
  }

  /** `inputs` must list all that `work` reads. A failure is not kept. */
  async stage<Result>(
    name: string,
    inputs: readonly unknown[],
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    const known = this.#stages.get(name);
    if (
      known?.inputs.length === inputs.length &&
      known.inputs.every((input, at) => Object.is(input, inputs[at]))
    ) {
      return known.result as Result;
    }
    this.#stages.delete(name);
    await this.#pause();
    const result = await work();
    this.#stages.set(name, { inputs, result });
    return result;
  }
}
