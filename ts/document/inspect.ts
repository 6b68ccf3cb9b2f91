/**
 * Has `console.log` show the instances of a class as their `toJSON()`, and not the links of the tree.
 * A method with this symbol as its key would keep the class in every app's bundle.
 */
export function inspectAsJson(type: { prototype: { toJSON(): unknown } }): true {
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value: function (this: { toJSON(): unknown }) {
      return this.toJSON();
    },
    configurable: true,
    writable: true,
  });
  return true;
}
