"use client";

import type { ReactNode } from "react";
import { SignedIn } from "../shell";
import { WorkspacePage } from "../shell/workspace-frame";

export default function Home(): ReactNode {
  return (
    <SignedIn>
      <WorkspacePage />
    </SignedIn>
  );
}
