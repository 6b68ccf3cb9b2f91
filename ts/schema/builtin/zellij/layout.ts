import type { ChildrenRule, DocumentRule, NodeRule, PropRule } from "../../model.js";
import {
  anyCase,
  args,
  BOOLEAN,
  described,
  either,
  integer,
  matching,
  node,
  PATH,
  prop,
  repeatable,
  section,
  STRING,
  usually,
  type Kind,
} from "../rules.js";
import { zellijDocument } from "./config.js";
import { block, group, pluginSettings } from "./values.js";

/** In a layout, what is a property may as well be a child. */
function field(name: string, description: string, kind: Kind, more?: PropRule): PropRule {
  return prop(name, description, kind, { orChild: true, ...more });
}

function size(least: 0 | 1): Kind {
  const percent = `0*(?:100|[1-9]\\d?${least === 0 ? "|0" : ""})%`;
  return either(integer(least), matching(String.raw`${percent}|\d+`, 'a percentage like "50%"'));
}

/** The use of a template, which is a node of the template's name. */
function templateUse(kind: "pane" | "tab", children: ChildrenRule, props: PropRule[]): NodeRule {
  const declaredBy = { node: `${kind}_template`, prop: "name" };
  return repeatable(
    section(undefined, `A ${kind} made from a template.`, children, {
      otherNames: {},
      declaredBy,
      props,
    }),
  );
}

/** The properties of the kinds of pane, and of tabs. */
function fields(): Record<"tiled" | "floating" | "anyPane" | "tab" | "counts", PropRule[]> {
  const split = field(
    "split_direction",
    "How the panes in it are arranged.",
    usually(
      "horizontal",
      anyCase(described({ horizontal: "One above another.", vertical: "Side by side." })),
    ),
  );
  const common = [
    field("name", "Its title.", STRING),
    field("cwd", "The working folder, from that of what holds it.", PATH),
    field("focus", "Whether it has focus at the start.", BOOLEAN),
  ];
  const pane = [
    ...common,
    field("command", "The program to run in place of the shell.", PATH),
    field("edit", "A file to open in the editor.", PATH),
    field("close_on_exit", "Whether the pane closes when its command ends.", BOOLEAN),
    field("start_suspended", "Whether its command waits for Enter.", BOOLEAN),
    field("borderless", "Whether it has no frame.", BOOLEAN),
    field("contents_file", "A file with what it shows at the start.", PATH),
    field("default_fg", "The colour of its text.", { ...STRING, hint: "color" }),
    field("default_bg", "The colour behind its text.", { ...STRING, hint: "color" }),
  ];
  const tiled = [
    split,
    field("size", "Its rows or columns, or its share of what holds it.", size(1)),
    field("stacked", "Whether the panes in it form a stack.", BOOLEAN),
    field("expanded", "Whether it is the open pane of its stack.", BOOLEAN),
    field("exclude_from_sync", "Whether typing into the whole tab passes it over.", BOOLEAN),
  ];
  const floating = [
    field("x", "Its distance from the left.", size(0)),
    field("y", "Its distance from the top.", size(0)),
    field("width", "Its width.", size(1)),
    field("height", "Its height.", size(1)),
    field("pinned", "Whether it stays on top.", BOOLEAN),
  ];
  const counts = [
    field("max_panes", "This swap layout is for at most so many panes.", integer(0)),
    field("min_panes", "This swap layout is for at least so many panes.", integer(0)),
    field("exact_panes", "This swap layout is for just so many panes.", integer(0)),
  ];
  return {
    tiled: [...pane, ...tiled],
    floating: [...pane, ...floating],
    anyPane: [...pane, ...tiled, ...floating],
    tab: [
      ...common,
      split,
      field("hide_floating_panes", "Whether its floating panes start hidden.", BOOLEAN),
      ...counts,
    ],
    counts,
  };
}

/** The rules for zellij's layouts and swap layouts, which may hold settings too. */
export function zellijLayout(): DocumentRule {
  const { tiled, floating, anyPane, tab, counts } = fields();
  const contents = block(
    [
      node("args", "The arguments of the pane's command.", { values: [args(STRING, 1, Infinity)] }),
      node("plugin", "The plugin that the pane shows. Other settings go to the plugin.", {
        props: [
          field("location", "The plugin's URL or alias.", STRING, { required: true }),
          field("cwd", "The plugin's working folder.", PATH),
        ],
        ...pluginSettings(),
      }),
    ],
    { id: "pane-contents" },
  );

  const inPane: NodeRule[] = [];
  const paneBlock = { id: "pane", nodes: inPane };
  const panes = [
    repeatable(
      section("pane", "A terminal, a command, a plugin, or a box of further panes.", paneBlock, {
        props: tiled,
      }),
    ),
    templateUse("pane", paneBlock, tiled),
  ];
  const slot = repeatable(
    node("children", "Where the panes go that are given to a template or swap layout.", {
      props: tiled,
    }),
  );
  inPane.push(...panes, slot, ...contents.nodes);

  const floatingPanes = repeatable(
    group(
      "floating_panes",
      "Panes that float above the others.",
      [
        section("pane", "A floating pane.", contents, { props: floating }),
        templateUse("pane", contents, floating),
      ],
      { props: counts },
    ),
  );
  const tabBlock = { id: "tab", nodes: [...panes, slot, floatingPanes] };
  const tabs = [
    repeatable(section("tab", "A tab, and its panes.", tabBlock, { props: tab })),
    templateUse("tab", tabBlock, tab),
  ];
  const named = (props: PropRule[]): PropRule[] => [
    field("name", "The name of the nodes that use it.", STRING, { required: true }),
    ...props.filter(({ name }) => name !== "name"),
  ];
  const swapName = [field("name", "The name that the bar shows for it.", STRING)];
  const shared = block([
    section("pane_template", "A pane to use again by its name.", paneBlock, {
      props: named(anyPane),
    }),
    section("tab_template", "A tab to use again by its name.", tabBlock, { props: named(tab) }),
    section("default_tab_template", "What every `tab`, and every new tab, is put in.", tabBlock, {
      props: tab,
    }),
    section("new_tab_template", "What tabs look like that are opened later.", tabBlock, {
      props: tab,
    }),
    group("swap_tiled_layout", "Ways to arrange the tiled panes, by their number.", tabs, {
      props: swapName,
    }),
    group(
      "swap_floating_layout",
      "Ways to arrange the floating panes, by their number.",
      [floatingPanes, tabs[1]!],
      { props: swapName },
    ),
  ]).nodes;
  const layout = section(
    "layout",
    "The tabs or panes to start with.",
    [...panes, floatingPanes, ...tabs, slot, ...shared],
    { props: tab },
  );
  // A `.swap.kdl` file has its templates and swap layouts at the top level.
  return zellijDocument("zellij-layout", "The layouts", [layout, ...shared]);
}
