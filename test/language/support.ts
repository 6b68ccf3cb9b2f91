import { applyEdits, complete } from "../../ts/language/index.js";
import { parseSchema } from "../../ts/schema/index.js";

/** Takes the `|` out of a text, and gives its place. */
export function cursor(marked: string): [text: string, offset: number] {
  return [marked.replace("|", ""), marked.indexOf("|")];
}

/** The labels of the completions at the `|`. */
export function offered(marked: string, options = {}) {
  return complete(...cursor(marked), options).items.map(({ label }) => label);
}

/** The text after the completion with this label is taken at the `|`. */
export function completed(marked: string, label: string, options = {}) {
  const [text, offset] = cursor(marked);
  const { start, end, items } = complete(text, offset, options);
  const item = items.find((one) => one.label === label);
  if (!item) throw new Error(`${label} is not among ${items.map((one) => one.label).join(", ")}`);
  return applyEdits(text, [{ start, end, text: item.text }]);
}

export const SCHEMA_TEXT = `document {
    info { title "Web"; }
    node "server" description="A virtual host." {
        value { min 1; max 1; type "string"; }
        prop "port" description="The port to listen on." { type "integer"; ">=" 1; default 80; }
        prop "tls" { type "boolean"; }
        prop "mode" { enum "fast" "very safe"; }
        children {
            node "log" description="How much to <b>log</b>." {
                max 1
                value { min 1; max 1; enum "debug" "info"; }
            }
            node "route" { value { min 1; type "string"; }; }
            node "gzip" { max 1; }
            node "ssl" { deprecated "Use tls."; }
        }
    }
    node "limits" {
        max 1
        children {
            node "max body" { value { min 1; max 1; type "integer"; }; }
        }
    }
}
`;

export const schema = parseSchema(SCHEMA_TEXT);
