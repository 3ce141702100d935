"use client";

import type { ReactNode } from "react";
import { ComparePage } from "../../features/runs/compare-page";
import { SignedIn } from "../../shell";

export default function Compare(): ReactNode {
  return (
    <SignedIn>
      <ComparePage />
    </SignedIn>
  );
}
