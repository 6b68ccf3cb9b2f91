import type { NodeRule } from "../../model.js";
import { BOOLEAN, choice, matching } from "../kinds.js";
import { args, node, prop, repeatable, section } from "../rules.js";
import { shortcutIdentity, shortcutRule, type ShortcutGrammar } from "../shortcuts.js";
import { actions } from "./actions.js";
import { MANUAL, mode, MODES } from "./values.js";

const NAMED_KEYS = `Enter Esc Tab Space Left Right Up Down PageUp PageDown Home End Backspace Delete Insert
F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 CapsLock ScrollLock NumLock PrintScreen Pause Menu`;

function keyGrammar(): ShortcutGrammar {
  const named = NAMED_KEYS.split(/\s/);
  const usual = new Map(named.map((name) => [name.toLowerCase(), name])).set("del", "Delete");
  return {
    separator: " ",
    modifiers: choice("Ctrl", "Alt", "Shift", "Super").choices!,
    normalize: (text) => text.match(/[^ \t\n\f\r]+/g)?.join(" ") ?? "",
    keyName: (name) => usual.get(name.toLowerCase()) ?? (/^[^]$/u.test(name) ? name : undefined),
    keys: () => [..."abcdefghijklmnopqrstuvwxyz0123456789", ...named],
  };
}

/** The `keybinds` section. */
export function keybinds(): NodeRule {
  const grammar = keyGrammar();
  const key = matching(
    String.raw`(?i:\s*(?:(?:ctrl|alt|shift|super)\s+)*(?:\S|del|${NAMED_KEYS.replace(/\s/g, "|")})\s*)`,
    'a key like "a", "Enter" or "Ctrl Shift p"',
  );
  const values = [args({ ...key, ...shortcutRule(grammar) }, 0, Infinity)];
  const identity: NodeRule["identity"] = ({ name, entries }) => {
    const keys = entries.map(({ value }) => shortcutIdentity(grammar, String(value)));
    return JSON.stringify([name, ...new Set(keys.toSorted())]);
  };
  const unbind = node("unbind", "Frees keys, so that they reach the pane.", {
    values,
    ignores: ["nodes"],
  });
  const bind = section("bind", "Keys, and the actions that each runs in order.", actions(), {
    values,
    identity,
    blockRequired: true,
  });
  const linkedBind = { ...bind, link: `${MANUAL}keybindings-possible-actions.html` };
  const bindings = { id: "bindings", nodes: [linkedBind, { ...unbind, identity }].map(repeatable) };
  const clearing: Partial<NodeRule> = {
    props: [prop("clear-defaults", "Whether zellij's own keys are dropped first.", BOOLEAN, false)],
    ignores: ["props", "arguments", "repeats"],
    blockRequired: true,
  };
  const modes = { values: [args(mode(), 0, Infinity)], blockRequired: true };
  const blocks = [
    ...Object.entries(MODES).map(([name, description]) => {
      const aliases = name === "EnterSearch" ? [name, "Entersearch"] : [name];
      return section(name.toLowerCase(), description, bindings, {
        ...clearing,
        aliases,
        identity: () => name,
      });
    }),
    section("shared", "Keys for all modes.", bindings, modes),
    section("shared_except", "Keys for all modes but these.", bindings, modes),
    section("shared_among", "Keys for these modes.", bindings, modes),
  ];
  const unbindAll: NodeRule = {
    ...unbind,
    description:
      "Frees keys in every mode. zellij reads only the first of these, so list all the keys in it.",
    ignores: ["nodes", "repeats"],
  };
  const all = [...blocks.map(repeatable), unbindAll];
  return section("keybinds", "Keys, by the input mode that they work in.", all, clearing);
}
