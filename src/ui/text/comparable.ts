/** Equal for texts that differ only in case or in the style of their slashes, as paths may. */
export function comparable(text: string): string {
  return text.toLowerCase().replaceAll("\\", "/");
}
