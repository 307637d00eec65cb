import { Moon, Sun, SunMoon } from "lucide-react";
import { useLayoutEffect } from "react";
import { IconButton } from "../widgets/Button.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { setTheme, themes, useTheme } from "./theme.ts";

const icons = { system: SunMoon, light: Sun, dark: Moon };
const titles = { system: "Same as the system", light: "Light", dark: "Dark" };

export function ThemeMenu() {
  const current = useTheme((state) => state.theme);

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = current;
  }, [current]);

  const entries = themes.map((theme) => ({
    id: theme,
    title: titles[theme],
    hint: theme === current ? "✓" : undefined,
    run: () => setTheme(theme),
  }));
  return (
    <Menu
      entries={entries}
      trigger={<IconButton icon={icons[current]} label={`Theme: ${titles[current]}`} />}
    />
  );
}
