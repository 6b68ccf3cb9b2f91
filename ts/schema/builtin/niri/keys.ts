import type { TreeNode } from "../../../data/located.js";
import { quote } from "../../../diagnostics/wording.js";
import type { CheckContext, Constraints } from "../../model.js";
import { described, matching } from "../kinds.js";
import {
  modifierName,
  parseShortcut,
  shortcutRule,
  type Keystroke,
  type ShortcutGrammar,
} from "../shortcuts.js";
import { keysymNames } from "./keysyms.js";

/** The keys that are offered first, after the letters and digits. */
const COMMON =
  "Return Space Tab Escape Left Right Up Down Home End Page_Up Page_Down Print Delete BackSpace";

/** A key by its code point or keysym number, or a braille pattern by its dots. */
const NUMBERED =
  /^(?:u0*(?:10|[\da-f])?[\da-f]{1,4}|0x0*[1-9a-f][\da-f]{0,7}|braille_dots_(?=\d)1?2?3?4?5?6?7?8?)$/;

/** Whether a name is that of a mouse button, a direction of scrolling or a pen's button. */
const POINTER =
  /^(?:Mouse(?:Left|Right|Middle|Back|Forward)|(?:Wheel|Touchpad)Scroll|TabletStylusButton)/;

/** How niri writes key combinations. */
export function keyGrammar(): ShortcutGrammar {
  const ways = ["Up", "Down", "Left", "Right"];
  const pointer = [
    ...["Left", "Right", "Middle", "Back", "Forward"].map((button) => `Mouse${button}`),
    ...["Wheel", "Touchpad"].flatMap((device) => ways.map((way) => `${device}Scroll${way}`)),
    ...[1, 2, 3].map((button) => `TabletStylusButton${button}`),
  ];
  const first = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", ...COMMON.split(" "), ...pointer];
  const usual = new Map<string, string>();
  for (const name of first) usual.set(name, name).set(name.toLowerCase(), name);
  const keyName = (name: string): string | undefined => {
    // `XF86Screensaver` and `XF86ScreenSaver` are the only two keys that niri tells apart by case.
    const exact = name === "XF86Screensaver" ? name : usual.get(name);
    if (exact !== undefined) return exact;
    const lower = name.toLowerCase();
    const keysym =
      usual.get(lower) ??
      keysymNames().get(lower.startsWith("xf86_") ? `xf86${lower.slice(5)}` : lower);
    return keysym ?? (NUMBERED.test(lower) ? lower : undefined);
  };
  return {
    separator: "+",
    modifiers: described({
      Mod: "The key that `mod-key` names, by default Super.",
      Shift: "Either Shift key.",
      Ctrl: "Either Control key.",
      Alt: "The Alt key.",
      Super: "The key with the logo.",
      ISO_Level3_Shift: "AltGr, on many layouts.",
      ISO_Level5_Shift: "The fifth level, on layouts that have one.",
    }).choices!,
    aliases: { control: "Ctrl", win: "Super", mod5: "ISO_Level3_Shift", mod3: "ISO_Level5_Shift" },
    normalize: (text) =>
      text
        .split("+")
        .map((part, at, all) => (at < all.length - 1 ? part.trim() : part))
        .join("+"),
    keyName,
    keys: () => [
      ...new Set([...first, ...Array.from(keysymNames().keys(), (name) => keyName(name)!)]),
    ],
  };
}

/** The names of binds. Those of the window switcher need a modifier and a key of the keyboard. */
export function bindNames(grammar: ShortcutGrammar, forSwitcher: boolean): Constraints {
  const modifier = String.raw`(?:\s*(?i:mod[35]?|ctrl|control|shift|alt|super|win|iso_level[35]_shift)\s*\+)`;
  const refusal = ({ modifiers, key }: Keystroke): string | undefined => {
    if (modifiers === 0) return "A key of the switcher needs a modifier.";
    return POINTER.test(key) ? "The switcher takes only keys of the keyboard." : undefined;
  };
  return {
    ...matching(String.raw`${modifier}${forSwitcher ? "+" : "*"}\w+`, "a key like `Mod+Shift+T`"),
    ...shortcutRule(grammar, forSwitcher ? refusal : undefined),
  };
}

/** Warns of two binds that are one key once `Mod` is replaced by the key that it stands for. */
export function checkModClashes(
  grammar: ShortcutGrammar,
  binds: TreeNode,
  context: CheckContext,
): void {
  const modKey = modifierName(grammar, modKeyOf(context.roots)) ?? "Super";
  const aliases = Object.keys(grammar.aliases!).filter(
    (alias) => grammar.aliases![alias] === modKey,
  );
  const namesModKey = new RegExp([modKey, ...aliases].join("|"), "i");
  const nodes = [...binds.children];
  if (!nodes.some(({ name }) => namesModKey.test(name))) return;
  const [modBit, modKeyBit] = ["Mod", modKey].map(
    (name) => parseShortcut(grammar, `${name}+A`)!.modifiers,
  );
  const seen = new Map<string, [bind: TreeNode, modifiers: number]>();
  for (const node of nodes) {
    const { modifiers, key } = parseShortcut(grammar, node.name) ?? {};
    if (modifiers === undefined) continue;
    const pressed = `${modifiers & modBit! ? (modifiers ^ modBit!) | modKeyBit! : modifiers} ${key}`;
    const first = seen.get(pressed);
    if (!first) seen.set(pressed, [node, modifiers]);
    else if (first[1] !== modifiers) {
      const message = `${quote(node.name)} is the same key as ${quote(first[0].name)}`;
      const help = `\`Mod\` stands for ${quote(modKey)}, so only one of the two runs.`;
      context.warn(node.nameSpan, message, { help, other: first[0].nameSpan });
    }
  }
}

function modKeyOf(roots: Iterable<TreeNode>): string {
  for (const node of roots) {
    if (node.name !== "input") continue;
    for (const child of node.children)
      if (child.name === "mod-key") return String(child.entries[0]?.value);
  }
  return "Super";
}
