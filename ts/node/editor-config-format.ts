// Reads .editorconfig files as https://spec.editorconfig.org describes. It knows nothing of KDL.
import { dirname, join, resolve, sep } from "node:path";
import { compileGlob } from "./glob.js";
import { tryReadFile, withSlashes } from "./paths.js";

/** The value of a property, and the folder of the file that set it. */
interface Property {
  value: string;
  folder: string;
}

interface Section {
  /** Takes an absolute path, with slashes. */
  matches(path: string): boolean;
  /** By their names in lower case. */
  properties: Map<string, Property>;
}

/** The sections that apply in each folder, in order of rising precedence. */
const cache = new Map<string, readonly Section[]>();

/** The properties of the file at `path`, which need not exist. Each .editorconfig is read once. */
export function propertiesOf(path: string): Map<string, Property> {
  const absolute = resolve(path);
  const slashed = withSlashes(absolute);
  const matching = sectionsIn(dirname(absolute)).filter(({ matches }) => matches(slashed));
  return new Map(matching.flatMap(({ properties }) => [...properties]));
}

/** Has every .editorconfig read again when it is next needed. */
export function forgetSettings(): void {
  cache.clear();
}

function sectionsIn(folder: string): readonly Section[] {
  let all = cache.get(folder);
  if (!all) {
    // Bytes that are not UTF-8 become U+FFFD.
    const text = tryReadFile(join(folder, ".editorconfig"))?.toString() ?? "";
    const { isRoot, sections } = parse(text, folder);
    const parent = dirname(folder);
    all = isRoot || parent === folder ? sections : [...sectionsIn(parent), ...sections];
    cache.set(folder, all);
  }
  return all;
}

function parse(text: string, folder: string): { isRoot: boolean; sections: Section[] } {
  const preamble = new Map<string, Property>();
  const sections: Section[] = [];
  for (const line of text.split(/[\r\n]/).map((each) => each.trim())) {
    if (line === "" || line[0] === "#" || line[0] === ";") continue;
    const equals = line.indexOf("=");
    if (/^\[.+\]$/s.test(line)) {
      sections.push({ matches: sectionMatcher(line.slice(1, -1), folder), properties: new Map() });
    } else if (equals > 0 && line[0] !== "[") {
      const name = line.slice(0, equals).trimEnd().toLowerCase();
      const value = line.slice(equals + 1).trimStart();
      (sections.at(-1)?.properties ?? preamble).set(name, { value, folder });
    } else {
      // An invalid line may be a broken header. The lines below it would then go to the wrong section.
      break;
    }
  }
  // Only a denial counts as false, so that `root = true # top` stops the search, as its author meant.
  const isRoot = !/^(?:$|(?:false|no|off|0|unset)\b)/i.test(preamble.get("root")?.value ?? "");
  return { isRoot, sections };
}

/** A glob with a slash is relative to `folder`. One without matches at any depth below it. */
function sectionMatcher(glob: string, folder: string): Section["matches"] {
  const matches = compileGlob(glob.includes("/") ? glob : `**/${glob}`);
  const start = folder.length + (folder.endsWith(sep) ? 0 : 1);
  return (path) => matches(path.slice(start));
}
