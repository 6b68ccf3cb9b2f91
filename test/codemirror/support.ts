import { EditorState, type Extension, Transaction, type TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { kdl, type KdlEditorOptions } from "../../ts/integrations/codemirror/index.js";
import { parseSchema } from "../../ts/schema/index.js";

export const schema = parseSchema(`document {
    node "log" description="How much to log." {
        max 1
        value { min 1; max 1; enum "warn" "debug" "info"; }
    }
    node "workers" { value { enum 1 16; }; }
    node "server" {
        prop "tls" { type "boolean"; }
        children { node "port" { min 1; value { min 1; max 1; type "number"; }; }; }
    }
}`);

/** An editor without a page. A `|` in its text stands for the cursor. */
export function editor(marked: string, options: KdlEditorOptions = {}, ...more: Extension[]) {
  const view = {
    state: EditorState.create({
      doc: marked.replace("|", ""),
      selection: { anchor: Math.max(0, marked.indexOf("|")) },
      extensions: [kdl(options), more],
    }),
    dispatch(change: Transaction | TransactionSpec) {
      view.state = (change instanceof Transaction ? change : view.state.update(change)).state;
    },
    type(text: string) {
      view.dispatch({ ...view.state.replaceSelection(text), userEvent: "input.type" });
    },
    get marked() {
      const { head } = view.state.selection.main;
      return `${view.state.sliceDoc(0, head)}|${view.state.sliceDoc(head)}`;
    },
  };
  return view as typeof view & EditorView;
}
