import { create } from "zustand";
import { errorMessage } from "../text/format.ts";

interface Toast {
  text: string;
  isError: boolean;
}

export const useToast = create<{ current: Toast | null }>(() => ({ current: null }));

/** Shows a passing remark, such as "Copied". */
export function toast(text: string): void {
  useToast.setState({ current: { text, isError: false } });
}

export function toastError(error: unknown): void {
  useToast.setState({ current: { text: errorMessage(error), isError: true } });
}

export function dismissToast(): void {
  useToast.setState({ current: null });
}
