/** Each tool, and the property that has its version. */
export const TOOL_PROPERTIES = new Map([
  [".NET SDK", "NETCoreSdkVersion"],
  ["MSBuild", "MSBuildVersion"],
  ["MSBuild runtime", "MSBuildRuntimeType"],
  ["NuGet", "NuGetToolVersion"],
  ["Visual Studio", "VisualStudioVersion"],
  ["Visual C++", "VCToolsVersion"],
  ["Operating system", "OS"],
  ["Platform of the SDK", "NETCoreSdkRuntimeIdentifier"],
]);
