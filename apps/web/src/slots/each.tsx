import type { ComponentType, ReactNode } from "react";

/** Renders every component of a slot with the same props. */
export function Each<Props extends object>({ of, props }: { of: ComponentType<Props>[]; props: Props }): ReactNode {
  return of.map((Part, position) => <Part key={position} {...props} />);
}
