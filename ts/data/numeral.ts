/** A number in JSON's spelling, which is KDL's too. Passing it on as text keeps every digit. */
export class Numeral {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}
