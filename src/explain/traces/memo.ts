/** Computes a value on first use, and keeps it for as long as its owner lives. */
export function memo<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    const value = values.get(owner) ?? compute(owner);
    values.set(owner, value);
    return value;
  };
}
