import { create } from "zustand";
import { errorMessage } from "../text/format.ts";

interface Toast {
  text: string;
  isError: boolean;
  action?: { title: string; run(): void };
}

export const useToast = create<{ current: Toast | null }>(() => ({ current: null }));

/** Shows a passing remark, such as "Copied". */
export function toast(text: string): void {
  useToast.setState({ current: { text, isError: false } });
}

/** It stays until the user acts or dismisses it. */
export function toastWithAction(text: string, action: Toast["action"]): void {
  useToast.setState({ current: { text, isError: false, action } });
}

export function toastError(error: unknown): void {
  useToast.setState({ current: { text: errorMessage(error), isError: true } });
}

export function dismissToast(): void {
  useToast.setState({ current: null });
}
