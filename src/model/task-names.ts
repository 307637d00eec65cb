/** A project file spells a task's name in any case, and with or without its namespace. The log repeats that. */
export function plainTaskName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1).toLowerCase();
}
