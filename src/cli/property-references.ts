/** "$(A), $(B)": properties as a project file refers to them. */
export function propertyReferences(names: string[]): string {
  return names.map((name) => `$(${name})`).join(", ");
}
