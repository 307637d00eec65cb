import { createContext, useContext } from "react";
import type { OpenLog } from "./store.ts";

/** The shell provides the active log to views. Provide another to make `useQuery` ask that one. */
export const LogContext = createContext<OpenLog | null>(null);

/** For anything inside a view. Header items and overlays also exist without a log: see `useActiveLog`. */
export function useLog(): OpenLog {
  const log = useContext(LogContext);
  if (!log) throw new Error("useLog was called outside a view.");
  return log;
}
