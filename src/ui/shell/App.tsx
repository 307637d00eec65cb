import "./shell.css";
import { Tabs } from "radix-ui";
import { useEffect } from "react";
import { Landing } from "../landing/Landing.tsx";
import { FailureBanner, OpeningBanners } from "../opening/Banners.tsx";
import { showView } from "../state/navigation.ts";
import { useActiveLog, type OpenLog } from "../state/store.ts";
import { LogContext } from "../state/useLog.ts";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { handleGlobalKey, viewsOf } from "./commands.ts";
import type { View } from "./feature.ts";
import { Footer } from "./Footer.tsx";
import { Header } from "./Header.tsx";
import { leaveToInputMethod } from "./keys.ts";
import { Parts } from "./Parts.tsx";
import { contributions } from "./registry.ts";
import { Toaster } from "./Toaster.tsx";

export function App() {
  const log = useActiveLog();
  const views = log ? viewsOf(log) : [];
  const view = views.find(({ id }) => id === log?.place.view) ?? views[0];
  const name = log?.status.name;

  useEffect(() => {
    const stop = new AbortController();
    window.addEventListener("keydown", leaveToInputMethod, { capture: true, signal: stop.signal });
    window.addEventListener("keydown", handleGlobalKey, { signal: stop.signal });
    return () => stop.abort();
  }, []);

  useEffect(() => {
    document.title = name ? `${name} · Binlens` : "Binlens";
  }, [name]);

  return (
    <Tabs.Root className="pane" value={view?.id ?? ""} onValueChange={showView}>
      <Header log={log} views={views} />
      <main className="shell-main">
        {log && view ? <Workspace key={log.id} log={log} view={view} /> : <Landing />}
      </main>
      {log && <Footer log={log} />}
      <Parts parts={contributions("overlays")} />
      <Toaster />
    </Tabs.Root>
  );
}

function Workspace({ log, view }: { log: OpenLog; view: View }) {
  return (
    <LogContext value={log}>
      <OpeningBanners />
      <FailureBanner log={log} />
      <Tabs.Content key={view.id} className="shell-view" value={view.id} tabIndex={-1}>
        {view.id !== "overview" && <h1 className="screen-reader-only">{view.title}</h1>}
        <Guarded>
          <view.component />
        </Guarded>
      </Tabs.Content>
    </LogContext>
  );
}
