"use client";

import type { ReactNode } from "react";
import { SignedIn } from "../../shell";
import { ProjectPage } from "../../workbench/project-page";

export default function Project(): ReactNode {
  return (
    <SignedIn>
      <ProjectPage />
    </SignedIn>
  );
}
