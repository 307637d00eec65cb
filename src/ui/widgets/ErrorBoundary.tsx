import { TriangleAlert } from "lucide-react";
import { Component, Suspense, type ReactNode } from "react";
import { errorMessage } from "../text/format.ts";
import { Button } from "./Button.tsx";
import { EmptyState, Loading } from "./EmptyState.tsx";

export class ErrorBoundary extends Component<{ children: ReactNode }, { message: string | null }> {
  override state = { message: null };

  static getDerivedStateFromError(error: unknown) {
    return { message: errorMessage(error) };
  }

  override render() {
    if (this.state.message === null) return this.props.children;
    return (
      <EmptyState icon={TriangleAlert} title="This part of the page could not be shown">
        <p role="alert">{this.state.message}</p>
        <div className="button-row">
          <Button onClick={() => this.setState({ message: null })}>Try again</Button>
          <Button onClick={() => location.reload()}>Reload the page</Button>
        </div>
      </EmptyState>
    );
  }
}

/** Keeps a part that throws, or whose code is still being fetched, from taking the page with it. */
export function Guarded({ children, whileLoading }: { children: ReactNode; whileLoading?: ReactNode }) {
  return (
    <ErrorBoundary>
      <Suspense fallback={whileLoading === undefined ? <Loading /> : whileLoading}>{children}</Suspense>
    </ErrorBoundary>
  );
}
