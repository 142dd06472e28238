/** Adds a value to the list under a key, and starts that list if the key is new. */
export const addToGroup = <Key, Value>(groups: Map<Key, Array<Value>>, key: Key, value: Value): void => {
  const group = groups.get(key)
  if (group === undefined) groups.set(key, [value])
  else group.push(value)
}
