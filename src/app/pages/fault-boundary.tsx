import { Component, type ReactNode } from "react";
import { Failed } from "../ui/states";

/** Catches a view that fails, as one does when its files can't be loaded. */
export class FaultBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <Failed
        error={new Error(`This view could not be shown (${error.message}). Your drafts are kept.`)}
        retry={() => location.reload()}
      />
    );
  }
}
