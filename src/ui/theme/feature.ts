import type { Feature } from "../shell/feature.ts";
import { setTheme, themes } from "./theme.ts";
import { ThemeMenu } from "./ThemeMenu.tsx";

export const themeFeature: Feature = {
  headerItems: [{ id: "theme", order: 80, component: ThemeMenu }],
  commands: themes.map((theme) => ({
    id: `theme.${theme}`,
    title: `Use the ${theme} theme`,
    run: () => setTheme(theme),
  })),
};
