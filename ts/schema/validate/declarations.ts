import type { Budget } from "../limits.js";
import type { Declaration } from "../model.js";
import type { TreeNode } from "../../data/located.js";

/** The steps that looking at a node counts for, beside one for each entry. */
const NODE_STEPS = 4;

/** The names that one document declares, such as those of its templates. */
export class Declarations {
  private readonly known = new Map<Declaration, Set<string>>();

  constructor(
    private readonly roots: Iterable<TreeNode>,
    private readonly budget: Budget,
  ) {}

  /** The names that are declared in one way, anywhere in the document. */
  namesOf(declaration: Declaration): ReadonlySet<string> {
    let names = this.known.get(declaration);
    if (!names) {
      this.known.set(declaration, (names = new Set()));
      this.collect(this.roots, false, declaration, names);
    }
    return names;
  }

  private collect(
    nodes: Iterable<TreeNode>,
    inDeclaration: boolean,
    declaration: Declaration,
    names: Set<string>,
  ): void {
    for (const { name, entries, children } of nodes) {
      this.budget.spend(NODE_STEPS + entries.length);
      const declares = name === declaration.node;
      let value = declares
        ? entries.findLast(({ key }) => key === declaration.prop)?.value
        : undefined;
      if (inDeclaration && name === declaration.prop) value = entries[0]?.value;
      if (typeof value === "string") names.add(value);
      this.collect(children, declares, declaration, names);
    }
  }
}
