import { create } from "zustand";
import { readSetting, writeSetting } from "../state/settings.ts";

export const themes = ["system", "light", "dark"] as const;
export type Theme = (typeof themes)[number];

function isTheme(value: unknown): value is Theme {
  return themes.some((theme) => theme === value);
}

export const useTheme = create<{ theme: Theme }>(() => ({
  theme: readSetting("theme", isTheme) ?? "system",
}));

export function setTheme(theme: Theme): void {
  useTheme.setState({ theme });
  writeSetting("theme", theme);
}
