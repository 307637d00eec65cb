import "./payloads.css";
import { FileQuestion, TriangleAlert } from "lucide-react";
import { useEffect, useState } from "react";
import type { PayloadListing, PayloadWarning } from "../../viewer/types/payloads.ts";
import { chooseFiles } from "../opening/openFiles.ts";
import { takeWorker, type LogApi } from "../state/worker.ts";
import { errorMessage, fileName, plural } from "../text/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { PayloadTree } from "./PayloadTree.tsx";
import { setRequest, type FileRequest, type PayloadRequest } from "./state.ts";

export function PayloadsDialog({ request }: { request: PayloadRequest }) {
  return (
    <Dialog
      title={request.kind === "file" ? request.name : fileName(request.warning.file)}
      description="BinaryFormatter data, read without loading or running any of its types."
      onClose={() => setRequest(null)}
    >
      {request.kind === "file" ? (
        <DecodedFile key={request.id} request={request} />
      ) : (
        <Invitation warning={request.warning} />
      )}
    </Dialog>
  );
}

function Invitation({ warning }: { warning: PayloadWarning }) {
  return (
    <EmptyState icon={FileQuestion} title="This file is not in the log">
      <p className="code">
        <LogText text={warning.file} />
      </p>
      <p>
        Drop it here to see what <LogText text={warning.entry ?? "it"} /> holds. To have it in the next log,
        list it as an <code>EmbedInBinlog</code> item.
      </p>
      <Button primary onClick={chooseFiles}>
        Choose the file…
      </Button>
    </EmptyState>
  );
}

type Outcome = { api: LogApi; listing: PayloadListing } | { error: string };

/** The file gets a worker of its own, so that closing the dialog stops the work and frees the memory. */
function useDecoded(request: FileRequest): Outcome | undefined {
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    const { api, crashed, close } = takeWorker();
    let isCurrent = true;
    void Promise.race([request.read().then((bytes) => api.payloads.open(bytes)), crashed])
      .then(
        (listing) => ({ api, listing }),
        (error) => ({ error: errorMessage(error) }),
      )
      .then((result) => isCurrent && setOutcome(result));
    return () => {
      isCurrent = false;
      void close();
    };
  }, [request]);
  return outcome;
}

function DecodedFile({ request }: { request: FileRequest }) {
  const outcome = useDecoded(request);
  if (!outcome) return <Loading />;
  if ("error" in outcome) {
    return (
      <EmptyState icon={TriangleAlert} title="This file could not be decoded">
        <p role="alert">{outcome.error}</p>
      </EmptyState>
    );
  }
  const { entries, plainEntries, notices, kind } = outcome.listing;
  const wanted = entries.findIndex(({ name }) => name === request.entry);
  const others = plural(plainEntries, "other resource");
  return (
    <>
      {notices.map((notice) => (
        <Banner key={notice} title={notice} />
      ))}
      {request.entry !== null && wanted < 0 && (
        <Banner title="The file has no serialized entry of that name">
          The warning names <LogText text={request.entry} />. The file may have changed since the build.
        </Banner>
      )}
      {entries.length === 0 ? (
        <EmptyState icon={FileQuestion} title="Nothing here needs BinaryFormatter">
          <p>The file has no serialized resources, and {others}.</p>
        </EmptyState>
      ) : (
        <PayloadTree api={outcome.api} entries={entries} first={entries.length === 1 ? 0 : wanted} />
      )}
      {kind !== "nrbf" && entries.length > 0 && (
        <p className="quiet">
          {plural(entries.length, "serialized resource")}. Not shown: {others}.
        </p>
      )}
    </>
  );
}
