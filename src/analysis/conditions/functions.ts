/** The property functions whose result depends on their arguments alone. Any other is unknown. */

const bool = (value: boolean) => (value ? "True" : "False");

type Method = (value: string, argument: string) => string;

const withoutArguments = new Map<string, (value: string) => string>([
  ["trim", (value) => value.trim()],
  ["tolower", (value) => value.toLowerCase()],
  ["tolowerinvariant", (value) => value.toLowerCase()],
  ["toupper", (value) => value.toUpperCase()],
  ["toupperinvariant", (value) => value.toUpperCase()],
  ["length", (value) => String(value.length)],
]);

const withOneArgument = new Map<string, Method>([
  ["contains", (value, part) => bool(value.includes(part))],
  ["startswith", (value, part) => bool(value.startsWith(part))],
  ["endswith", (value, part) => bool(value.endsWith(part))],
]);

export function callMethod(value: string, name: string, args: string[]): string | undefined {
  const method = name.toLowerCase();
  if (args.length === 0) return withoutArguments.get(method)?.(value);
  if (args.length === 1) return withOneArgument.get(method)?.(value, args[0]);
  const isReplace = method === "replace" && args.length === 2 && args[0] !== "";
  // Each replacement may multiply the length, so only short ones are followed.
  return isReplace && args[1].length <= 64 ? value.split(args[0]).join(args[1]) : undefined;
}

const versionTests = new Map<string, (order: number) => boolean>([
  ["versionequals", (order) => order === 0],
  ["versionnotequals", (order) => order !== 0],
  ["versiongreaterthan", (order) => order > 0],
  ["versiongreaterthanorequals", (order) => order >= 0],
  ["versionlessthan", (order) => order < 0],
  ["versionlessthanorequals", (order) => order <= 0],
]);

export function callStatic(type: string, name: string, args: string[]): string | undefined {
  const method = name.toLowerCase();
  if (type.toLowerCase() === "system.string" && args.length === 1) {
    if (method === "isnullorempty") return bool(args[0] === "");
    if (method === "isnullorwhitespace") return bool(args[0].trim() === "");
    return method === "copy" ? args[0] : undefined;
  }
  if (type.toLowerCase() !== "msbuild" || args.length !== 2) return undefined;
  if (method === "valueordefault") return args[0] || args[1];
  const test = versionTests.get(method);
  const [left, right] = args.map((each) => /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/i.exec(each.trim())?.[1]);
  return test && left && right ? bool(test(compareVersions(left, right, 0))) : undefined;
}

/** `absent` stands for a part that a version lacks. */
export function compareVersions(left: string, right: string, absent: number): number {
  const [a, b] = [left, right].map((version) => version.split(".").map(Number));
  for (let part = 0; part < 4; part++) {
    const difference = (a[part] ?? absent) - (b[part] ?? absent);
    if (difference !== 0) return difference;
  }
  return 0;
}
