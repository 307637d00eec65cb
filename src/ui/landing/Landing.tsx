import "./landing.css";
import { Copy, FileUp, FolderOpen, Lock } from "lucide-react";
import { useEffect } from "react";
import { OpeningBanners } from "../opening/Banners.tsx";
import { bundledLogTitle, isSavedPage, openBundledLog, warmUpWorker } from "../opening/bundled.ts";
import { chooseFiles } from "../opening/openFiles.ts";
import { useOpening } from "../opening/state.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { copyText } from "../widgets/transfer.ts";
import { RecentLogs } from "./RecentLogs.tsx";

const buildCommand = "dotnet build -bl";

/** Long enough for a link to have named its log, which makes warming up pointless. */
const warmUpAfterMs = 100;

export function Landing() {
  const isOpening = useOpening(({ pending }) => pending !== null);

  useEffect(() => {
    if (isOpening) return;
    const timer = setTimeout(warmUpWorker, warmUpAfterMs);
    return () => clearTimeout(timer);
  }, [isOpening]);

  return (
    <div className="landing">
      <div className="landing-column">
        <div>
          <h1>See what your build did</h1>
          <p className="landing-lead">A fast viewer for MSBuild binary logs, with nothing to install.</p>
        </div>
        <OpeningBanners />
        <div className="landing-drop">
          <FileUp />
          <p>
            <strong>Drop a .binlog anywhere</strong>
            <br />
            <span className="quiet">or a zip of logs, as your CI hands it out</span>
          </p>
          <div className="button-row">
            <Button primary icon={FolderOpen} onClick={chooseFiles}>
              Open a log
            </Button>
            <Button onClick={openBundledLog}>{isSavedPage ? bundledLogTitle : "Try the sample"}</Button>
          </div>
        </div>
        <RecentLogs />
        <p className="landing-privacy">
          <Lock />
          Nothing is uploaded. The log is read in this tab and stays on your computer.
        </p>
        <section className="landing-help">
          <h2>How to make a binlog</h2>
          <div className="landing-command">
            <code className="grow">{buildCommand}</code>
            <IconButton icon={Copy} label="Copy the command" onClick={() => copyText(buildCommand)} />
          </div>
          <p className="quiet">
            This writes <code>msbuild.binlog</code> to the current folder. The <code>-bl</code> switch also
            works with <code>msbuild</code>, <code>dotnet test</code> and <code>dotnet publish</code>.
          </p>
        </section>
      </div>
    </div>
  );
}
