import { X } from "lucide-react";
import { useEffect } from "react";
import { chooseFiles } from "../opening/openFiles.ts";
import { openRecent } from "../opening/openRecent.ts";
import { loadRecentLogs, useRecent } from "../opening/recent.ts";
import { useStore } from "../state/store.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { goThereAnyway, stopWaiting, useAwaited, type Awaited } from "./follow.ts";

/** A link cannot carry a file from someone's disk, so the page asks for it. */
export function AwaitedBanner() {
  const awaited = useAwaited((state) => state.awaited);
  return awaited && <Request {...awaited} />;
}

function Request({ link, wanted, wrongId }: Awaited) {
  const wrong = useStore((state) => state.logs.find(({ id }) => id === wrongId));
  const recent = useRecent((state) => state.logs.find(({ handle }) => handle.name === wanted.name));
  const name = wanted.entry ? `${wanted.entry} in ${wanted.name}` : wanted.name;

  useEffect(() => {
    void loadRecentLogs();
  }, []);

  const actions = (
    <>
      {wrong && <Button onClick={() => goThereAnyway(link.place)}>Use this one</Button>}
      {recent && !wrong && <Button onClick={() => openRecent(recent)}>Reopen it</Button>}
      <Button onClick={chooseFiles}>Choose the file</Button>
      <IconButton icon={X} label="Dismiss" onClick={stopWaiting} />
    </>
  );
  return wrong ? (
    <Banner title={`${wrong.status.name} is not the log that the link points to`} actions={actions}>
      The link was made for {name},{" "}
      {wrong.fingerprint === wanted.fingerprint
        ? "which holds other parts of this build"
        : "from another build"}
      . Its view and query can be used here, but not its selection.
    </Banner>
  ) : (
    <Banner title={`This link points into ${name}`} actions={actions}>
      The link does not hold the log. Choose or drop that file to go to the place.
    </Banner>
  );
}
