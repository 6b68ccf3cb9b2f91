import {
  IGNORABLE,
  type ChildrenRule,
  type DocumentRule,
  type NodeRule,
  type PropRule,
} from "../../model.js";
import { choice, matching, PATH, STRING, type ValueSpec } from "../kinds.js";
import { args, linked, node, prop, repeatable, section } from "../rules.js";
import { zellijDocument } from "./config.js";
import { checkLayoutFile, RESERVED } from "./layout-checks.js";
import { fields } from "./layout-fields.js";
import {
  field,
  MANUAL,
  pluginName,
  pluginSettings,
  propertiesAsArguments,
  unchecked,
} from "./values.js";

/** The same fields, for a node that may take its command from a template. */
function withoutRequires<T extends PropRule | NodeRule>(rules: readonly T[]): T[] {
  return rules.map((rule) => (rule.requires ? { ...rule, requires: undefined } : rule));
}

/** The use of a template, which is a node of the template's name. */
function templateUse(
  kind: "pane" | "tab",
  children: ChildrenRule,
  props: PropRule[],
  ignores: NodeRule["ignores"] = ["props", "arguments"],
): NodeRule {
  const declaredBy = { node: `${kind}_template`, prop: "name" };
  const parts = { otherNames: {}, declaredBy, props: withoutRequires(props), ignores };
  return repeatable(section(undefined, `A ${kind} made from a template.`, children, parts));
}

/** The rules for zellij's layouts and swap layouts, which may hold settings too. */
export function zellijLayout(): DocumentRule {
  const { tiled, floating, anyPane, tab: layoutProps, counts } = fields();
  const contents = [
    node("args", "The arguments of the pane's command.", {
      values: [args(STRING, 1, Infinity)],
      requires: [["command"]],
      ignores: ["nodes", "repeats"],
      check: propertiesAsArguments("string"),
    }),
    node("plugin", "The plugin that the pane shows. Other settings go to the plugin.", {
      props: [
        field("location", "The plugin's URL or alias.", pluginName(), { required: true }),
        field("cwd", "The plugin's working folder.", unchecked(PATH)),
      ],
      ...pluginSettings(),
      ignores: IGNORABLE,
    }),
  ];
  const useContents = withoutRequires(contents);
  const ignoredNames = choice("args", "plugin", "pane", "children");

  const paneBlock = { id: "pane", nodes: [] as NodeRule[] };
  const useBlock = { id: "template-use", nodes: [] as NodeRule[] };
  const description = "A terminal, a command, a plugin, or a box of further panes.";
  const panes = [
    repeatable(section("pane", description, paneBlock, { props: tiled, ignoredNames })),
    templateUse("pane", useBlock, tiled),
  ];
  const bareSlot = repeatable(
    node("children", "Where the panes go that are given to a template or swap layout."),
  );
  const slot: NodeRule = {
    ...bareSlot,
    props: tiled.map((one) => ({
      ...unchecked(one),
      orChild: false,
      requires: undefined,
      excludes: undefined,
    })),
    ignores: ["props", "arguments"],
  };
  paneBlock.nodes.push(...panes, slot, ...contents);
  useBlock.nodes.push(...panes, slot, ...useContents);

  // Outside a swap layout, the counts of panes have no effect.
  const idleCounts = counts.map((one) => ({ ...unchecked(one), excludes: undefined }));
  const floatingPane = section("pane", "A floating pane.", contents, {
    props: floating,
    ignores: ["nodes"],
    ignoredNames: choice("args", "plugin"),
  });
  const floaters = [
    repeatable(floatingPane),
    templateUse("pane", { nodes: useContents }, floating, IGNORABLE),
  ];
  const floatingPanes = section("floating_panes", "Panes that float above the others.", floaters, {
    props: idleCounts,
    ignores: ["props", "arguments"],
    max: undefined,
  });
  const tabProps = layoutProps.map((one) => ({ ...one, orChild: false }));
  const tab: Partial<NodeRule> = { props: [...tabProps, ...idleCounts], ignores: ["arguments"] };
  const tabBlock = { id: "tab", nodes: [...panes, floatingPanes] };
  const templateBlock = { id: "tab-template", nodes: [...panes, bareSlot, floatingPanes] };
  const tabs = (props: PropRule[]): NodeRule[] => [
    repeatable(section("tab", "A tab, and its panes.", tabBlock, { ...tab, props })),
    templateUse("tab", tabBlock, props),
  ];
  const swapTabs = tabs([...tabProps, ...counts]);
  const reserved = RESERVED.split(/\s/);
  const templateName: ValueSpec = {
    ...matching(
      String.raw`[^\s()\p{N}][^\s()]*`,
      "a name with no space or parenthesis, and no digit first",
    ),
    except: reserved,
  };
  const named = (props: readonly PropRule[], orChild: boolean): PropRule[] => [
    field("name", "The name of the nodes that use it.", templateName, { required: true, orChild }),
    ...props.filter(({ name }) => name !== "name"),
  ];
  const swap: Partial<NodeRule> = {
    props: [prop("name", "The name that the bar shows for it.", unchecked(STRING))],
    ignores: ["props", "arguments"],
  };
  const swapFloating = {
    ...floatingPanes,
    props: counts,
    ignores: tab.ignores,
    ignoredNames: choice(...tabProps.map(({ name }) => name!)),
  };
  const defaultTab = "What every `tab`, and every new tab, is put in.";
  const shared = linked(MANUAL, {
    "creating-a-layout.html": [
      section("pane_template", "A pane to use again by its name.", paneBlock, {
        props: named(anyPane, true),
        ignoredNames,
      }),
      section("tab_template", "A tab to use again by its name.", templateBlock, {
        ...tab,
        props: named(tab.props!, false),
      }),
      section("default_tab_template", defaultTab, templateBlock, tab),
      section("new_tab_template", "What tabs look like that are opened later.", tabBlock, tab),
    ],
    "swap-layouts.html": [
      section(
        "swap_tiled_layout",
        "Ways to arrange the tiled panes, by their number.",
        swapTabs,
        swap,
      ),
      section(
        "swap_floating_layout",
        "Ways to arrange the floating panes, by their number.",
        [swapFloating, swapTabs[1]!],
        swap,
      ),
    ],
  }).map(repeatable);

  const layout = section(
    "layout",
    "The tabs or panes to start with.",
    [...panes, floatingPanes, ...tabs([...tab.props!]), slot, ...shared],
    { props: layoutProps, ignores: ["props", "arguments"], ignoredNames: choice(...reserved) },
  );
  return {
    // A `.swap.kdl` file has its templates and swap layouts at the top level.
    ...zellijDocument("zellij-layout", "The layouts", "creating-a-layout", [layout, ...shared]),
    ignoredNames: { except: reserved },
    check: checkLayoutFile,
  };
}
