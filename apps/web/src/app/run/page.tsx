"use client";

import type { ReactNode } from "react";
import { RunPage } from "../../features/runs/run-page";
import { SignedIn } from "../../shell";

export default function Run(): ReactNode {
  return (
    <SignedIn>
      <RunPage />
    </SignedIn>
  );
}
