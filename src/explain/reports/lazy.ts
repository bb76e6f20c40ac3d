/** A report whose long lists are made as they are read, so that it can be printed in little memory. */
export type Lazy<Report> = {
  [Key in keyof Report]: Report[Key] | (NonNullable<Report[Key]> extends (infer Item)[] ? Generator<Item> : never);
};

export function isLazyList(value: unknown): value is Generator {
  return Object.prototype.toString.call(value) === '[object Generator]';
}

export function collect<Report>(report: Lazy<Report>): Report {
  const fields = Object.entries(report).map(([key, value]) => [key, isLazyList(value) ? [...value] : value]);
  return Object.fromEntries(fields) as Report;
}
