import "./state/startEarly.ts";
import "./tokens.css";
import "./base.css";
import "./forced-colours.css";
import "./print.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { features } from "./features.ts";
import { App } from "./shell/App.tsx";
import { installFeatures } from "./shell/registry.ts";
import { ErrorBoundary } from "./widgets/ErrorBoundary.tsx";

installFeatures(features);

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <ErrorBoundary>
      <App />
    </ErrorBoundary>
  </StrictMode>,
);
