import { formatSize } from "../../text/format.ts";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { LogText } from "../../widgets/LogText.tsx";
import { acceptOffer, declineOffer, hasName, trust, useOffer, type Offer } from "./messages.ts";

export function OfferDialog() {
  const offer = useOffer((state) => state.offer);
  if (!offer) return null;
  const sender = hasName(offer.origin) ? offer.origin : "a page without an address";
  return (
    <Dialog
      title={`Open a log from ${sender}?`}
      description="It is read in this tab. The sender learns only whether it opened."
      onClose={() => declineOffer(offer)}
    >
      <p>
        <LogText text={offer.file.name} /> <span className="quiet">{formatSize(offer.file.size)}</span>
      </p>
      <div className="button-row">
        <Button onClick={() => declineOffer(offer)}>Decline</Button>
        {hasName(offer.origin) && <Button onClick={() => acceptAlways(offer)}>Always trust this site</Button>}
        <Button primary onClick={() => acceptOffer(offer)}>
          Open
        </Button>
      </div>
    </Dialog>
  );
}

function acceptAlways(offer: Offer): Promise<void> {
  trust(offer.origin);
  return acceptOffer(offer);
}
