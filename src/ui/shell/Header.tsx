import { RefreshCw, Share2, X } from "lucide-react";
import { canReload, reloadLog } from "../opening/reload.ts";
import { closeLog, type OpenLog } from "../state/store.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { TabList } from "../widgets/Tabs.tsx";
import { menuEntries } from "./commands.ts";
import type { View } from "./feature.ts";
import logo from "./logo.svg";
import { Parts } from "./Parts.tsx";
import { contributions } from "./registry.ts";
import { StatusLabel } from "./StatusLabel.tsx";

export function Header({ log, views }: { log: OpenLog | null; views: View[] }) {
  return (
    <header className="shell-header">
      <span className="shell-brand">
        <img src={logo} alt="" width={20} height={20} />
        <span>Binlens</span>
      </span>
      {log && (
        <>
          <TabList label="Views" tabs={views} />
          <span className="shell-log">
            <span className="ellipsis" title={log.status.name}>
              {log.status.name}
            </span>
            <StatusLabel status={log.status} />
            {canReload(log) && (
              <IconButton icon={RefreshCw} label="Reload this log" onClick={() => reloadLog(log)} />
            )}
            <IconButton icon={X} label="Close this log" onClick={() => closeLog(log.id)} />
          </span>
        </>
      )}
      <span className="shell-actions">
        <Parts parts={contributions("headerItems")} />
        {log && <ShareMenu log={log} />}
      </span>
    </header>
  );
}

function ShareMenu({ log }: { log: OpenLog }) {
  const entries = menuEntries(contributions("shareCommands"), { log, node: null });
  if (entries.length === 0) return null;
  return <Menu entries={entries} trigger={<Button icon={Share2}>Share</Button>} />;
}
