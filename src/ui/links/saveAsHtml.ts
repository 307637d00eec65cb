import { fetchOwnFile } from "../opening/bundled.ts";
import type { OpenLog } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import { fileName } from "../text/format.ts";
import { download } from "../widgets/transfer.ts";

export async function saveAsHtml(log: OpenLog): Promise<void> {
  toast("Writing the page…");
  const template = await fetchOwnFile("saved-page.html");
  const page = await log.api.saveAsPage(await template.text());
  const name = `${fileName(log.status.name).replace(/\.binlog$/i, "")}.html`;
  download(name, page);
  toast(`Saved ${name}. It holds the whole log, with any secrets that are in it.`);
}
