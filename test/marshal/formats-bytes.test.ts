import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesFormat } from "../../ts/marshal/formats/index.js";
import { bytesFormatNames } from "../../ts/marshal/formats/bytes.js";

const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);

describe("bytes", () => {
  it.each([
    [undefined, "+/8AAQ=="],
    ["base64url", "-_8AAQ=="],
    ["base32", "7P7QAAI="],
    ["base32hex", "VFVG008="],
    ["base16", "fbff0001"],
    ["hex", "fbff0001"],
  ])("in the format %s are %s", (name, text) => {
    expect(bytesFormat(name).write(bytes(251, 255, 0, 1))).toBe(text);
    expect(bytesFormat(name).read(text)).toEqual(bytes(251, 255, 0, 1));
  });

  it.each(bytesFormatNames().filter((name) => name !== "string"))("come back from %s", (name) => {
    const format = bytesFormat(name);
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), (data) => {
        expect(format.read(format.write(data))).toEqual(data);
        if (name === "base64" || name === "hex")
          expect(format.write(data)).toBe(Buffer.from(data).toString(name));
      }),
      { seed: 3 },
    );
  });

  it("may be wrapped, unpadded, and in either case where the alphabet has one", () => {
    expect(bytesFormat().read("+/8A\r\n  AQ")).toEqual(bytes(251, 255, 0, 1));
    expect(bytesFormat("base32").read("7p7qaai")).toEqual(bytes(251, 255, 0, 1));
    expect(bytesFormat("hex").read("FB ff")).toEqual(bytes(251, 255));
  });

  it("as a string are its UTF-8, with any byte-order mark", () => {
    const format = bytesFormat("string");
    expect(format.read("\ufeffé")).toEqual(bytes(0xef, 0xbb, 0xbf, 0xc3, 0xa9));
    expect(format.write(bytes(0xef, 0xbb, 0xbf, 0xc3, 0xa9))).toBe("\ufeffé");
    expect(() => format.write(bytes(0xff))).toThrow("UTF-8");
  });

  it.each([
    ["base64", "-_8A", '"-" at position 1 is not in its alphabet'],
    ["base64", "AQ😀", '"😀" at position 3'],
    ["base64", "AQ==AQ==", "after the padding"],
    ["base64", "AQ=", 'should end with 2 "="'],
    ["base64", "AR==", "middle of a byte"],
    ["hex", "abc", "middle of a byte"],
    ["hex", 255, "found 255"],
    ["string", null, "found null"],
  ])("in the format %s, %s is refused", (name, value, reason) => {
    expect(() => bytesFormat(name).read(value)).toThrow(reason);
  });

  it("refuse an unknown format", () => {
    expect(() => bytesFormat("b64")).toThrow(/"b64": use one of base64/);
  });
});
