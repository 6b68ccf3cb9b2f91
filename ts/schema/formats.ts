/* The formats of KDL Schema. Every pattern here takes linear time. */
import { parseQuery } from "../query/parse-query.js";
import { isUnicodePattern } from "./pattern/parse.js";

/** A format: what it takes, as in "a date", and its test. */
interface Format<T> {
  expected: string;
  test(value: T): boolean;
}

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME =
  /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(?:[.,]\d+)?)?(Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;
const DURATION =
  /^[+-]?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?$/;
const LAST_FRACTION = /(?<=\d)[.,]\d+(?=[A-Z]$)/;
const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|s?nan)$/i;
const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;
/** Letters, marks and digits, and the few other characters that IDNA allows (RFC 5892). */
const IDN_LABEL =
  /^(?![\p{M}-])[\p{L}\p{M}\p{N}\p{Join_Control}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u30fb-]{1,63}(?<!-)$/u;
/** The letters that IDNA forbids, and the characters that it allows only beside certain others. */
const IDN_MISUSE =
  /[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f|(?<!l)\u00b7|\u00b7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]|^\p{Join_Control}|^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]|^(?!.*[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]).*\u30fb/iu;
const MAILBOX = /^(?:(?!\.|.*\.\.)[\w!#$%&'*+/=?^`{|}~.-]+(?<!\.)|"(?:[ !#-[\]-~]|\\[ -~])*")$/;
const NON_ASCII = /[\u00a0-\uffff]/g;
const URL_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/s;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^@:[\]]*)(?::\d*)?$/;
const NOT_IN_URL = /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i;
const VARIABLE = /^(?!\.|.*\.\.)[\w.%]+(?<!\.)(?:\*|:[1-9]\d{0,3})?$/;

function isDate(text: string): boolean {
  const [year, month, day] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined) return false;
  // The calendar repeats every 400 years, and `Date.UTC` misreads the years below 100.
  const date = new Date(Date.UTC(2000 + (year % 400), month! - 1, day));
  return date.getUTCMonth() === month! - 1 && date.getUTCDate() === day;
}

function isTime(text: string): boolean {
  const [time, hour, minute, second, offset, sign, hours = 0, minutes = 0] = TIME.exec(text) ?? [];
  if (second !== "60" || !offset) return time !== undefined;
  // A leap second ends the last minute of a day in UTC.
  const shift = (Number(hours) * 60 + Number(minutes)) * (sign === "-" ? -1 : 1);
  return (Number(hour) * 60 + Number(minute) - shift + 1) % (24 * 60) === 0;
}

function isDateTime(text: string): boolean {
  return isDate(text.slice(0, 10)) && /^[Tt ]$/.test(text.charAt(10)) && isTime(text.slice(11));
}

function isDuration(text: string): boolean {
  return DURATION.test(text.replace(LAST_FRACTION, ""));
}

function isHostname(text: string, international: boolean): boolean {
  // IDNA takes the ideographic and wide full stops for dots.
  const name = (international ? text.replace(/[。．｡]/g, ".") : text).replace(/\.$/, "");
  const isLabel = (label: string): boolean =>
    international ? IDN_LABEL.test(label) && !IDN_MISUSE.test(label) : LABEL.test(label);
  return name.length <= 253 && name.split(".").every(isLabel);
}

function isIpv4(text: string): boolean {
  const parts = text.split(".", 5);
  return (
    parts.length === 4 &&
    parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256)
  );
}

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.lastIndexOf(":") + 1;
  const halves = (isIpv4(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const complete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isEmail(text: string, international: boolean): boolean {
  const at = text.lastIndexOf("@");
  if (at < 1 || at > 64) return false;
  const mailbox = text.slice(0, at);
  const host = text.slice(at + 1);
  if (!MAILBOX.test(international ? mailbox.replace(/[\x80-\uffff]/g, "~") : mailbox)) return false;
  if (!host.startsWith("[") || !host.endsWith("]")) return isHostname(host, international);
  return host.startsWith("[IPv6:") ? isIpv6(host.slice(6, -1)) : isIpv4(host.slice(1, -1));
}

/** The international forms allow other characters wherever the plain ones allow a `~`. */
function asAscii(text: string): string {
  return text.replace(NON_ASCII, "~");
}

function isUrl(text: string, relative: boolean): boolean {
  if (NOT_IN_URL.test(text)) return false;
  const [, scheme, authority = "", path, fragment = ""] = URL_PARTS.exec(text)!;
  if (scheme === undefined ? !relative : !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return false;
  const host = AUTHORITY.exec(authority);
  if (!host || /[[\]#]/.test(path + fragment)) return false;
  return host[1] === undefined || isIpv6(host[1]) || /^v[\da-f]+\../i.test(host[1]);
}

function isUrlTemplate(text: string): boolean {
  const literal = text.replace(/\{[+#./;?&]?([^{}]*)\}/g, (whole, variables: string) =>
    variables.split(",").every((name) => VARIABLE.test(name)) ? "" : whole,
  );
  return !NOT_IN_URL.test(asAscii(literal));
}

function isBase64(text: string): boolean {
  if (!/^[A-Za-z\d+/]*={0,2}$/.test(text)) return false;
  return text.endsWith("=") ? text.length % 4 === 0 : text.length % 4 !== 1;
}

/** The platform takes long over each Unicode property, so their names are not looked up. */
function readRegex(text: string): void {
  isUnicodePattern(text.replace(/\\[pP]\{[\w=]+\}/g, "\\w"));
}

function readBy(read: (text: string) => unknown): (text: string) => boolean {
  return (text) => {
    try {
      read(text);
      return true;
    } catch {
      return false;
    }
  };
}

function stringFormats(): Map<string, Format<string>> {
  const table: [string, string, RegExp | Format<string>["test"]][] = [
    ["date-time", "a date and time like 2024-12-31T23:59:00Z", isDateTime],
    ["date", "a date like 2024-12-31", isDate],
    ["time", "a time like 23:59:00", isTime],
    ["duration", "a duration like PT1H30M", isDuration],
    ["decimal", "a decimal number in a string", DECIMAL],
    ["currency", "a currency code like EUR", /^[A-Z]{3}$/],
    ["country-2", "a country code like DE", /^[A-Z]{2}$/],
    ["country-3", "a country code like DEU", /^[A-Z]{3}$/],
    ["country-subdivision", "a subdivision code like DE-BY", /^[A-Z]{2}-[A-Z\d]{1,3}$/],
    ["email", "an email address", (text) => isEmail(text, false)],
    ["idn-email", "an email address", (text) => isEmail(text, true)],
    ["hostname", "a host name", (text) => isHostname(text, false)],
    ["idn-hostname", "a host name", (text) => isHostname(text, true)],
    ["ipv4", "an IPv4 address", isIpv4],
    ["ipv6", "an IPv6 address", isIpv6],
    ["url", "a URL", (text) => isUrl(text, false)],
    ["url-reference", "a URL or a relative one", (text) => isUrl(text, true)],
    ["irl", "a URL", (text) => isUrl(asAscii(text), false)],
    ["irl-reference", "a URL or a relative one", (text) => isUrl(asAscii(text), true)],
    ["url-template", "a URL template", isUrlTemplate],
    ["uuid", "a UUID", /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i],
    ["regex", "a regular expression", readBy(readRegex)],
    ["base64", "Base64 text", isBase64],
    ["kdl-query", "a KDL query", readBy(parseQuery)],
  ];
  return new Map(
    table.map(([name, expected, test]) => [
      name,
      { expected, test: test instanceof RegExp ? (text) => test.test(text) : test },
    ]),
  );
}

type NumberFormat = Format<number | bigint>;

function integerFormat(min: bigint, max: bigint): NumberFormat {
  return {
    expected: `an integer from ${min} to ${max}`,
    test: (value) => isInteger(value) && value >= min && value <= max,
  };
}

/** The infinities and NaN fit every format that is not of integers. */
function realFormat(expected: string, fits: NumberFormat["test"]): NumberFormat {
  return {
    expected,
    test: (value) => (typeof value === "number" && !Number.isFinite(value)) || fits(value),
  };
}

function numberFormats(): Map<string, NumberFormat> {
  const formats = new Map<string, NumberFormat>();
  for (const width of ["8", "16", "32", "64", "128", "size"]) {
    const span = 1n << BigInt(width === "size" ? 64 : width);
    formats.set(`i${width}`, integerFormat(-span / 2n, span / 2n - 1n));
    formats.set(`u${width}`, integerFormat(0n, span - 1n));
  }
  const below = (limit: bigint) => (value: number | bigint) => value < limit && -value < limit;
  const fitsF32 = (value: number | bigint) => Number.isFinite(Math.fround(Number(value)));
  const fitsF64 = (value: number | bigint) => Number.isFinite(Number(value));
  return formats
    .set("f32", realFormat("a 32-bit float", fitsF32))
    .set("f64", realFormat("a 64-bit float", fitsF64))
    .set("decimal64", realFormat("a 64-bit decimal", below(10n ** 385n)))
    .set("decimal128", realFormat("a 128-bit decimal", below(10n ** 6145n)));
}

/** Whether a value is a number with no fraction. */
export function isInteger(value: unknown): value is number | bigint {
  return typeof value === "bigint" || Number.isInteger(value);
}

/** The formats of strings, by name. */
export const STRING_FORMATS: ReadonlyMap<string, Format<string>> = /* @__PURE__ */ stringFormats();

/** The formats of numbers, by name. */
export const NUMBER_FORMATS: ReadonlyMap<string, NumberFormat> = /* @__PURE__ */ numberFormats();
