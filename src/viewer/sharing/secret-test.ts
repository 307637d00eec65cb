import type { SecretTestFactory } from "../../search/text-tests.ts";
import type { Session } from "../session.ts";

export async function prepareSecretTest(_session: Session): Promise<SecretTestFactory> {
  return () => () => false;
}
