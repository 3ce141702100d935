import { LoaderCircle } from "lucide-react";
import { Component, type ComponentType, type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";

export function Empty({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="state" data-empty>
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Loading({ label = "Loading" }: { label?: string }): ReactNode {
  return (
    <div className="state" role="status" aria-busy>
      <LoaderCircle className="spin" aria-hidden />
      <span className="visually-hidden">{label}</span>
    </div>
  );
}

export function Failed({
  title = "This could not be shown",
  onRetry,
  children,
}: {
  title?: string;
  onRetry?(): void;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="state" role="alert" data-failed>
      <strong>{title}</strong>
      <p>{children}</p>
      {onRetry && <Button onClick={onRetry}>Try again</Button>}
    </div>
  );
}

/** Keeps a fault in one part from taking the page, and the work on it, down too. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? (
      <Failed onRetry={() => this.setState({ error: undefined })}>{error.message}</Failed>
    ) : (
      this.props.children
    );
  }
}

/** A component whose code is fetched when it is first shown. A `quiet` one shows nothing until then. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { quiet = false } = {},
): ComponentType<Props> {
  let cached: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactNode {
    const [{ Loaded, failed }, setState] = useState({ Loaded: cached, failed: false });
    useEffect(() => {
      if (Loaded || failed) return;
      load().then(
        (component) => {
          cached = component;
          setState({ Loaded: component, failed: false });
        },
        () => setState({ Loaded: undefined, failed: true }),
      );
    }, [Loaded, failed]);
    if (Loaded)
      return (
        <Boundary>
          <Loaded {...props} />
        </Boundary>
      );
    if (quiet) return null;
    if (!failed) return <Loading />;
    return (
      <Failed onRetry={() => navigator.onLine && location.reload()}>
        This part could not be fetched from the server. Your edits are kept in this browser.
      </Failed>
    );
  };
}
