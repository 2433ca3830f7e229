import { Component, type ReactNode } from "react";
import { Button, Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { COMMANDS } from "./commands.ts";

interface Props {
  /** What is inside, as the subject of a sentence. */
  name: string;
  children: ReactNode;
}

/** Confines a fault in drawing to one region. The setup lives outside React, so it is untouched. */
export class ErrorBoundary extends Component<Props, { reason?: string }> {
  override state: { reason?: string } = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: error instanceof Error ? error.message : String(error) };
  }

  override componentDidMount(): void {
    this.unsubscribe = useWorkbench.subscribe((state, previous) => state.setup !== previous.setup && this.retry());
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  private retry(): void {
    if (this.state.reason !== undefined) this.setState({ reason: undefined });
  }

  override render(): ReactNode {
    if (this.state.reason === undefined) return this.props.children;
    return (
      <div className="fault" role="alert">
        <Message message={`${this.props.name} could not be drawn: ${this.state.reason}`} hint="Your work is kept.">
          <Button onClick={() => this.retry()}>Try again</Button>
          <Button onClick={COMMANDS.undo.run}>Undo the last change</Button>
          <Button onClick={COMMANDS.save.run}>{COMMANDS.save.label}</Button>
        </Message>
      </div>
    );
  }
}
