/** These never assign by key, since a name such as `__proto__` would not become an entry. */
export function withEntry<Value>(
  record: Record<string, Value> | undefined,
  key: string,
  value: Value,
): Record<string, Value> {
  return { ...record, [key]: value };
}

export function withoutEntry<Value>(record: Record<string, Value> | undefined, key: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([name]) => name !== key));
}

export function entryAt<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** An optional section is left out of the setup when it is empty. */
export function unlessEmpty<Value>(record: Record<string, Value>): Record<string, Value> | undefined {
  return Object.keys(record).length > 0 ? record : undefined;
}
