// Niri configs of any size: a real one, and a generated one that is also there as YAML with a JSON
// Schema. The generated two have no comments, which are cheaper than data.
import { corpusFiles } from "./corpus.mjs";

/** Repeats `part` until the text is as long as asked. */
function filled(size, part, last) {
  let text = "";
  for (let index = 0; text.length + last.length < size; index++) text += part(index);
  return text + last;
}

/** A real config, followed by another's window rules as often as it takes. Absent without the corpus. */
export function realNiriConfig(size) {
  const files = corpusFiles(1);
  const [config, rules] = ["dotfriedrice--niri-config.kdl", "nix-config--niri-windowrules.kdl"].map(
    (wanted) => files.find(({ name }) => name === wanted)?.text,
  );
  if (!config || !rules) return undefined;
  return filled(size, (index) => `${index === 0 ? config : rules}\n`, "");
}

/** A generated config. Its last line but one sets the gaps. */
export function niriConfig(size) {
  const rule = (index) => `window-rule {
    match app-id="^app-${index}$" is-floating=true
    open-on-workspace "desk-${index % 9}"
    open-maximized true
    opacity 0.9
    border {
        width ${index % 5}
        active-color "#7fc8ff"
    }
}
`;
  return filled(size, rule, 'layout {\n    center-focused-column "never"\n    gaps 16\n}\n');
}

/** The same as YAML. Its last line sets the gaps. */
export function yamlConfig(size) {
  const rule = (index) => `${index === 0 ? "window-rule:\n" : ""}    - match:
          app-id: "^app-${index}$"
          is-floating: true
      open-on-workspace: "desk-${index % 9}"
      open-maximized: true
      opacity: 0.9
      border:
          width: ${index % 5}
          active-color: "#7fc8ff"
`;
  return filled(size, rule, 'layout:\n    center-focused-column: "never"\n    gaps: 16\n');
}

const closed = (properties) => ({ type: "object", additionalProperties: false, properties });
const [string, boolean, number] = ["string", "boolean", "number"].map((type) => ({ type }));

/** Only what the YAML uses, so that it is far smaller than niri's schema. */
export const JSON_SCHEMA = closed({
  "window-rule": {
    type: "array",
    items: closed({
      match: closed({ "app-id": string, "is-floating": boolean }),
      "open-on-workspace": string,
      "open-maximized": boolean,
      opacity: number,
      border: closed({ width: number, "active-color": string }),
    }),
  },
  layout: closed({
    "center-focused-column": { enum: ["never", "always", "on-overflow"] },
    gaps: number,
  }),
});
