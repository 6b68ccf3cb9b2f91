/** A cache of one result, which holds while its inputs stay identical. */
export class Memo<T> {
  private last: { inputs: readonly unknown[]; result: T } | undefined;

  get(inputs: readonly unknown[], compute: () => T): T {
    const { last } = this;
    const isSame = (input: unknown, index: number): boolean => input === last!.inputs[index];
    if (last?.inputs.length === inputs.length && inputs.every(isSame)) return last.result;
    return (this.last = { inputs, result: compute() }).result;
  }
}
