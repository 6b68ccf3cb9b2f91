/** A function that remembers its result for each object, as long as the object lives. */
export function cached<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = make(key)));
    return result;
  };
}
