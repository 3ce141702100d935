"use client";

import { type ReactNode, Suspense, useEffect, useState } from "react";
import { Provider } from "urql";
import { client } from "../api";
import { features } from "../features";
import { SessionProvider } from "../shell/session";
import { FeaturesContext } from "../slots/feature";
import { Boundary, Toasts } from "../ui";

/** Everything below runs in the browser only: the exported pages are empty shells. */
export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [mounted, setMounted] = useState(false);
  useEffect(() => setMounted(true), []);
  if (!mounted) return null;
  return (
    <Provider value={client}>
      <FeaturesContext value={features}>
        <Suspense>
          <Boundary>
            <SessionProvider>{children}</SessionProvider>
          </Boundary>
        </Suspense>
        <Toasts />
      </FeaturesContext>
    </Provider>
  );
}
