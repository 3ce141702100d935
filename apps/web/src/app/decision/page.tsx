"use client";

import type { ReactNode } from "react";
import { DecisionPage } from "../../features/teams/decisions/decision-page";
import { SignedIn } from "../../shell";

export default function Decision(): ReactNode {
  return (
    <SignedIn>
      <DecisionPage />
    </SignedIn>
  );
}
