import { isRedacted } from "../../analysis/secrets/collector.ts";
import { createDetect } from "../../analysis/secrets/detect.ts";
import type { SecretKind } from "../../analysis/secrets/detection.ts";
import { SecretLocator } from "../../analysis/secrets/locator.ts";
import type { SecretTestFactory } from "../../search/text-tests.ts";
import type { Session } from "../session.ts";
import { secretsOf } from "./log-secrets.ts";

/** By the names that the desktop viewer's queries use. */
const KINDS_OF_DETECTOR: Record<string, SecretKind[]> = {
  username: ["username"],
  email: ["email"],
  commonsecrets: ["privatekey", "token", "password"],
};

/** A text holds a secret if it gives one away by itself, or holds a value that the log gave away elsewhere. */
export async function prepareSecretTest(session: Session): Promise<SecretTestFactory> {
  const secrets = await secretsOf(session);
  return (detectors) => {
    const leftOut = detectors.flatMap((name) => KINDS_OF_DETECTOR[name.toLowerCase()] ?? []);
    const locator = new SecretLocator(secrets.filter(({ kind }) => !leftOut.includes(kind)));
    const detect = createDetect(leftOut);
    return (text) =>
      locator.locate(text).length > 0 ||
      detect(text).some(({ kind, start, end }) => !isRedacted(kind, text.slice(start, end)));
  };
}
