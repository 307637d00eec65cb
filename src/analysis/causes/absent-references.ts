/** A namespace is unknown because nothing references what has it: a part of .NET, or another project of this build. */

import { fileName, nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertiesOf, propertyOf } from "../../model/projects.ts";
import { compiledWith, namedProjects, referencesOf } from "./project-references.ts";

interface Framework {
  title: string;
  /** Without "System" and "Microsoft", like the names of an error. */
  namespaces: string[];
  remedy: string;
}

const FRAMEWORKS: Framework[] = [
  {
    title: "ASP.NET Core",
    namespaces: ["AspNetCore"],
    remedy: "Use the SDK Microsoft.NET.Sdk.Web, or add a FrameworkReference to Microsoft.AspNetCore.App.",
  },
  {
    title: "Windows Forms",
    namespaces: ["Windows.Forms"],
    remedy: "Set UseWindowsForms to true, with a TargetFramework that ends in -windows.",
  },
  {
    title: "WPF",
    namespaces: ["Windows.Controls", "Windows.Data", "Windows.Media", "Windows.Threading"],
    remedy: "Set UseWPF to true, with a TargetFramework that ends in -windows.",
  },
];

export function explainAbsentReference(log: BuildLog, project: NodeId, names: string[]): string | undefined {
  return explainAbsentFramework(log, project, names) ?? explainAbsentProject(log, project, names);
}

/** The error names the last part first, or last, depending on its language. */
function isNamed(namespace: string, names: string[]): boolean {
  return namespace.split(".").sort().join() === names.toSorted().join();
}

function explainAbsentFramework(log: BuildLog, project: NodeId, names: string[]): string | undefined {
  if (propertyOf(log, project, "TargetFrameworkIdentifier") !== ".NETCoreApp") return undefined;
  const framework = FRAMEWORKS.find(({ namespaces }) => namespaces.some((each) => isNamed(each, names)));
  return framework && `The project does not reference ${framework.title}. ${framework.remedy}`;
}

/** Only the project's whole name counts. A part of it may well be a type that lacks its using. */
function explainAbsentProject(log: BuildLog, project: NodeId, names: string[]): string | undefined {
  const other = log
    .memo(namedProjects)
    .find(({ path, name }) => /\.(cs|vb|fs)proj$/i.test(path) && isNamed(name, names));
  // Where the log lists no properties, it has no references either.
  if (!other || !propertiesOf(log, project)) return undefined;
  const known = [
    log.name(project),
    ...referencesOf(log, project, "ProjectReference").map(({ spec }) => spec),
    ...compiledWith(log, project),
  ];
  if (known.some((path) => nameAndExtension(path)[0] === other.name)) return undefined;
  return `${fileName(other.path)} is in this build, but this project does not reference it.`;
}
